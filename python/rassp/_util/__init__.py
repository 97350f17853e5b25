"""Errors, checks, durations and the time budget: nothing here knows of flights."""
