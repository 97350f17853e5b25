"""The largest problems that rassp accepts."""

MAX_FLIGHTS = 10_000
"""Flights in one problem. A longer list is planned window by window."""

MAX_RUNWAYS = 32

MAX_TIME = 2**53
"""The size of any time: a float, and so a JSON reader, holds whole numbers up to here."""

MAX_HORIZON = 400_000_000
"""Seconds from the first ready time to the end of the slowest plan.

The core adds up to five such spans in 32 bits.
"""

MAX_COST = 2**53
"""The cost of the dearest plan, with every rate scaled to a whole number."""

MAX_THREADS = 1024

MAX_COLONY = 1000
