"""Least delay on published sets and real days: `python -m benches.delay`."""
