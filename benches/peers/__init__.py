"""The exact search against general solvers, in the same relaxation: `python -m benches.peers`."""
