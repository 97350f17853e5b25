"""Plans of least cost of delay."""
