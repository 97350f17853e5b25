"""From a flight list or an airland problem to an instance: windows, costs and rules."""
