"""What a column's cells show it to be: for a list with no header, and for hints."""

from collections import Counter
from collections.abc import Callable

from rassp._io.lists.sheets.header import Sheet
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.roles import FITS, TIME_ROLES
from rassp._io.lists.words.vocabulary import mostly
from rassp._io.times.spelling import is_hhmm, is_number, is_time
from rassp._model.standards import LETTERS, Scheme
from rassp._util.wording import title_words

_Look = Callable[[list[str]], bool]
_are_clock_times = mostly(lambda text: is_time(text) and not is_number(text))

# In the order of trying. A role's later look counts only where no column has its earlier one.
_LOOKS: dict[str, tuple[_Look, ...]] = {
    "operation": (mostly(vocabulary.is_operation),),
    "wake": (FITS["wake"],),
    "type": (mostly(lambda text: vocabulary.is_type(text) and not is_number(text)),),
    "time": (
        _are_clock_times,
        mostly(lambda text: is_time(text) and (not is_number(text) or len(text) in (4, 10))),
    ),
    "date": (FITS["date"],),
    "id": (mostly(lambda text: not is_time(text) and any(map(str.isdigit, text))),),
}
_OTHER_LETTERS = {"svc", "svctype", "service", "servicetype", "terminal", "gate", "pier", "hall"}
"""Headers of letters that look like directions or categories."""


def by_content(sheet: Sheet, places: dict[str, int], settled: set[str]) -> None:
    """Gives a role to a column only when no other could have it."""
    samples = {at: sheet.sample(at) for at in sheet.places}
    # A second pass, since A and D are also categories, and L is also a direction.
    for role in [role for role in _LOOKS if role not in settled] * 2:
        free = [] if role in places else sheet.unused(places)
        found = ([at for at in free if look(samples[at])] for look in _LOOKS[role])
        fitting = next(filter(None, found), [])
        if role in ("operation", "wake") and len(fitting) > 1:
            fitting = [at for at in fitting if all(_LOOKS[role][0]([c]) for c in samples[at])]
        if len(fitting) == 1 or (fitting and role == "id"):
            places[role] = fitting[0]


def add_operating_flights(sheet: Sheet, places: dict[str, int]) -> None:
    """Whatever its header, a column names operators if those also name themselves there."""
    roles = ("id", "operation", *TIME_ROLES)
    rows = list(zip(*(sheet.cells(places[role]) for role in roles if role in places), strict=True))
    for place in sheet.unused(places):
        if not FITS["id"](sheet.sample(place)):
            continue
        cells = list(zip(sheet.cells(place), rows, strict=True))
        operators = {row for cell, row in cells if cell == row[0]}
        others = [(cell, *row[1:]) for cell, row in cells if cell not in ("", row[0])]
        if 2 * sum(other in operators for other in others) > len(others):
            places.setdefault("operated_as", place)


def would_fit(sheet: Sheet, place: int, role: str, scheme: Scheme | None) -> bool:
    """Whether naming this column for `role` is likely to be right, and not just accepted."""
    cells = sheet.sample(place)
    if not cells or _OTHER_LETTERS.intersection(title_words(sheet.title(place))):
        return False
    if role == "time":
        return all(is_time(c) and (not is_number(c) or is_hhmm(c) or len(c) == 10) for c in cells)
    if role == "operation":
        return vocabulary.are_operations(cells) and all(map(vocabulary.is_operation, cells))
    if role == "wake":
        if scheme is None:
            return False
        letters = Counter(vocabulary.letter_in(cell, scheme) for cell in cells)
        # No airport has mostly supers.
        return None not in letters and 2 * letters[LETTERS[scheme][0]] <= len(cells)
    return _LOOKS[role][0](cells)
