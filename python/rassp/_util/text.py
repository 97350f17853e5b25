"""Users' text, made safe for the places where it is shown."""

_FORMULA_STARTS = tuple("=+-@'\uff1d\uff0b\uff0d\uff20")


def printable(text: str) -> str:
    """`text` with control and other invisible characters spelled out, as in `\\x1b`."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else spelled_out(letter) for letter in text)


def spelled_out(letter: str) -> str:
    return letter.encode("unicode_escape").decode()


def spreadsheet_text(text: str) -> str:
    """`text` as a CSV cell, behind an apostrophe where a spreadsheet might run it."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text


def width(text: str) -> int:
    """The terminal columns that `text` takes."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def head(text: str, columns: int) -> str:
    """As much of the start of `text` as fits in `columns`."""
    # Accents take no column, so allow a few for each letter.
    text = text[: 4 * columns]
    while (excess := width(text) - columns) > 0:
        text = text[: -max(1, excess // 2)]
    return text


def clipped(text: str, columns: int) -> str:
    return text if width(text) <= columns else head(text, columns - 3) + "..."


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
