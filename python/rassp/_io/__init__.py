"""Reading flight lists and instances."""

from rassp._io.files.opening import read_table
from rassp._io.reading import read
from rassp._io.times.moments import moment

__all__ = ["moment", "read", "read_table"]
