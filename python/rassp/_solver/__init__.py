"""The planner, its criteria and its methods."""
