"""Formats that rassp does not read, recognised so that the refusal can name them."""

import re
from collections.abc import Sequence

from rassp._util.errors import InputError

_SAVE = "save the list as CSV, JSON, Parquet or a workbook"
_UNPACK = "unpack it, and give the list inside"

_BINARY_STARTS = {
    rb"%PDF-\d": ("a PDF document", _SAVE),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP": ("a picture", _SAVE),
    rb"SQLite format 3\0": ("an SQLite database", _SAVE),
    rb".{8}DUCK.\0": ("a DuckDB database", _SAVE),
    rb"\0\x01\0\0Standard (?:Jet|ACE) DB": ("an Access database", _SAVE),
    rb"ARROW1\0|FEA1\0": ("an Arrow (Feather) file", _SAVE),
    rb"Obj\x01": ("an Avro file", _SAVE),
    rb"ORC.*\x03ORC.\Z": ("an ORC file", _SAVE),
    rb"PARE.*PARE\Z": ("an encrypted Parquet file", _SAVE),
    rb"\x89HDF|CDF[\x01\x02\x05]": ("an HDF5 or NetCDF file", _SAVE),
    rb"MATLAB \d\.\d MAT-file": ("a MATLAB file", _SAVE),
    rb"\x93NUMPY": ("a NumPy array", _SAVE),
    rb"\x80[\x02-\x05]": ("a Python pickle", _SAVE),
    rb"(?:RDX[23]\n)?X\n\0\0\0[\x02\x03]": ("an R data file", _SAVE),
    rb"BZh[1-9]1AY&SY": ("a bzip2 archive", _UNPACK),
    rb"\xfd7zXZ\0": ("an xz archive", _UNPACK),
    rb"\x28\xb5\x2f\xfd": ("a Zstandard archive", _UNPACK),
    rb"7z\xbc\xaf": ("a 7-Zip archive", _UNPACK),
    rb"Rar!\x1a": ("a RAR archive", _UNPACK),
    rb".{257}ustar(?:\0|  \0)": ("a tar archive", _UNPACK),
}
# A header such as `<id>,<time>` is no markup, so a tag must also close.
_TEXT_STARTS = {
    r"(?:<[?!][^>]*+>\s*+)*<(?:html|head|body|table|div)\b|<!doctype html": "a web page (HTML)",
    r"<\?xml|<[!\w][^>]*+>.*?(?:</\w|/>)|<\w[^>]*/>": "XML",
    r"\{\\rtf": "a text document (RTF)",
    r"BEGIN:VCALENDAR": "a calendar (iCalendar)",
    r"1AIRLINE STANDARD SCHEDULE": "an IATA schedule file (SSIM)",
}


def refuse_other_binary(name: str, data: bytes) -> None:
    for start, (kind, remedy) in _BINARY_STARTS.items():
        if re.match(start, data, re.DOTALL):
            raise _refusal(name, kind, remedy)


def refuse_other_text(name: str, text: str) -> None:
    for start, kind in _TEXT_STARTS.items():
        if re.match(rf"\s*+(?:{start})", text, re.DOTALL | re.IGNORECASE):
            raise _refusal(name, kind, _SAVE)


def refuse_other_zip(name: str, members: Sequence[str]) -> None:
    """Workbooks are zip archives too."""
    tops = {re.split(r"[/\\]", member.lower())[0] for member in members}
    if "word" in tops:
        raise _refusal(name, "a Word document", _SAVE)
    if any(member.endswith(".iwa") for member in members):
        raise _refusal(name, "an Apple Numbers document", _SAVE)
    if not tops & {"xl", "content.xml", "[content_types].xml"}:
        raise _refusal(name, "a zip archive", _UNPACK)


def _refusal(name: str, kind: str, remedy: str) -> InputError:
    return InputError(f"{name} seems to be {kind}, which rassp does not read: {remedy}")
