"""Reading flight lists and instances."""

from rassp._io.files.opening import read_table

__all__ = ["read_table"]
