"""The flights of a plan or a simulation as CSV, for a spreadsheet."""

import csv
import io
from itertools import starmap

from rassp._io.saved.records import flight_records, record_fields
from rassp._io.saved.simulation import FLIGHT_FIELDS, flight_rows
from rassp._model.result import Result
from rassp._model.simulation import Simulation
from rassp._util.text import spreadsheet_text


def csv_text(value: Result | Simulation) -> str:
    fields = record_fields(value) if isinstance(value, Result) else FLIGHT_FIELDS
    records = flight_records(value) if isinstance(value, Result) else flight_rows(value)
    sheet = io.StringIO()
    sheet.write(",".join(fields) + "\r\n")
    # Quotes keep a semicolon inside its cell in a spreadsheet that splits on semicolons too.
    writer = csv.writer(sheet, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(starmap(_cell, record.items()) for record in records)
    text = sheet.getvalue()
    # Excel needs the byte-order mark to read UTF-8; other programs are better off without it.
    return text if text.isascii() else "\ufeff" + text


def _cell(name: str, value: object) -> object:
    if isinstance(value, float) and name.endswith("_s"):
        # A decimal point means other things in other countries.
        return round(value)
    return spreadsheet_text(value) if isinstance(value, str) else value
