"""The largest files that rassp reads."""

MAX_FILE_BYTES = 64 * 2**20
MAX_UNPACKED_BYTES = 256 * 2**20
"""The parts of a zipped workbook, once unpacked."""

MAX_WORKBOOK_MEMORY = 2**30
MAX_WORKBOOK_SECONDS = 60

MAX_ROWS = 1_000_000
MAX_CELLS = 10_000_000
"""Empty cells count, since a sheet is held as a full rectangle."""

MAX_JSON_DEPTH = 32
