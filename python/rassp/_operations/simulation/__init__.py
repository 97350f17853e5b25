"""Days of traffic under rolling re-planning."""
