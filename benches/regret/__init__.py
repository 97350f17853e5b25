"""The regret search on chosen seeds: `python -m benches.regret --help`."""
