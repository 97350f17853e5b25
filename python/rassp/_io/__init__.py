"""Reading: a file, its tables, a flight list, and then an instance."""

from rassp._io.files.opening import read_table
from rassp._io.reading import read, read_flight_list, read_update
from rassp._io.times.moments import moment

__all__ = ["moment", "read", "read_flight_list", "read_table", "read_update"]
