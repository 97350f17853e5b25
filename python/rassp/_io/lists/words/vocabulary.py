"""The words that flight lists use in their cells, in the spelling of `wording.key`."""

import re
from collections.abc import Callable

from rassp._io.column import Unreadable
from rassp._model.aircraft_names import letters_of
from rassp._model.standards import LETTERS, Scheme
from rassp._util.types import Operation
from rassp._util.wording import key, title_words


def _meanings(**spellings: str) -> dict[str, str]:
    return {word: meaning for meaning, words in spellings.items() for word in words.split()}


_ARRIVAL = """a arr arrival arrivals arrive arrives arriving arrived l ldg lnd land lands landing
    landings landed i in inb inbound incoming ankunft landung anflug arrivee arrivees atterrissage
    llegada llegadas aterrizaje arrivo arrivi atterraggio chegada chegadas pouso aankomst ankomst
    przylot"""
_DEPARTURE = """d dep dept departure departures depart departs departing departed s start t to tof
    tkof tko takeoff takeoffs o out outb outbound outgoing abflug decollage salida salidas despegue
    p partenza partenze decollo partida partidas decolagem v vertrek avgang afgang odlot"""
_OPERATIONS: dict[str, Operation] = {
    **dict.fromkeys(_ARRIVAL.split(), "arrival"),
    **dict.fromkeys(_DEPARTURE.split(), "departure"),
}
_PLAIN_DIRECTIONS = {"arr", "dep"} | {
    word for word in _OPERATIONS if len(word) > 5 and word not in ("landed", "arrived", "departed")
}
"""Those that mean nothing else in a title, as `in`, `to` and `start` do."""
_ICAO_WORDS = _meanings(
    J="super superheavy jumbo",
    H="heavy hvy schwer lourd pesado pesada pesante zwaar",
    M="medium med mittel moyen medio media middel",
    L="light lgt leicht leger ligero ligera leggero leve licht",
)
WAKE_WORDS: dict[Scheme, dict[str, str]] = {
    "icao": _ICAO_WORDS,
    "recat-eu": _meanings(
        A="superheavy",
        B="upperheavy",
        C="lowerheavy",
        D="uppermedium",
        E="lowermedium",
        F="light",
    ),
    "faa-cwt": _meanings(
        A="super",
        B="upperheavy",
        C="lowerheavy",
        D="nonpairwiseheavy",
        E="b757",
        F="upperlarge",
        G="lowerlarge",
        H="uppersmall",
        I="lowersmall",
    ),
    "icao-groups": {},
}
_WEIGHT_CLASSES = {"large": "M", "small": "L"}
"""The words of the classic table, and the ICAO letters that it sorts under them."""

_YES_OR_NO = _meanings(
    yes="1 y yes t true x ja j oui si sim wahr vrai frozen fixed locked emergency mayday",
    no="0 n no f false nein non nao falsch faux normal free",
)
MISSING = set("- -- --:-- \u2013 \u2014 n/a #n/a null none na nan nat".split())  # noqa: SIM905
"""In lower case, what stands for an empty cell."""


def operation(text: str) -> Operation:
    if found := _OPERATIONS.get(key(text)):
        return found
    raise Unreadable("is no direction: write arrival or departure (A or D)")


def is_operation(text: str) -> bool:
    return key(text) in _OPERATIONS


def direction_in(text: str) -> Operation | None:
    """The one direction that a title such as `Arrivals 14 March` or `Dep type` names."""
    found = {_OPERATIONS[word] for word in title_words(text) if word in _PLAIN_DIRECTIONS}
    return found.pop() if len(found) == 1 else None


def mostly(fits: Callable[[str], bool]) -> Callable[[list[str]], bool]:
    return lambda cells: 2 * sum(map(fits, cells)) > len(cells)


def are_operations(cells: list[str]) -> bool:
    """For a column such as `Type`, whose S may be scheduled and whose I and D are other things."""
    letters = {key(cell) for cell in cells if len(key(cell)) == 1}
    paired = letters <= {"a", "d"} or letters in map(set, ("ls", "lt", "io", "ap", "av"))
    return paired and mostly(is_operation)(cells)


def wake_letter(text: str, scheme: Scheme) -> str | None:
    word = re.sub(r"^(?:recateu|recat|category|cat|wtc|cwt|group|wtg)(?=.)", "", key(text))
    if len(word) == 1 and word.upper() in LETTERS[scheme]:
        return word.upper()
    return WAKE_WORDS[scheme].get(word)


def letter_in(text: str, scheme: Scheme) -> str | None:
    """As `wake_letter`, for the words of the classic table too."""
    weight_class = _WEIGHT_CLASSES.get(key(text)) if scheme == "icao" else None
    return wake_letter(text, scheme) or weight_class


def is_wake(text: str) -> bool:
    return any(letter_in(text, scheme) for scheme in LETTERS)


def split_type(text: str) -> tuple[str, str | None]:
    """The name and what may be an ICAO letter in `B738`, `B738/M` or `H/B744/L`."""
    # Flight trackers add the registration, as in `A320 (HB-IJI)`.
    name = re.split(r"\((?!E2|neo)", text, maxsplit=1, flags=re.IGNORECASE)[0] or text
    # A flight plan goes on with the equipment, as in `B738/M-SDFG/S`.
    name = re.sub(r"(?<=\w\w/[LMHJ])\s*-.*", "", name)
    parts = [key(part).upper() for part in name.split("/")]
    if len(parts) > 1 and len(parts[0]) == 1:
        return parts[1], parts[0] if parts[0] in ("H", "J") else None
    if len(parts) > 1 and len(parts[1]) == 1:
        return parts[0], parts[1] if parts[1] in LETTERS["icao"] else None
    return "/".join(filter(None, parts)), None


def is_type(text: str) -> bool:
    designator, letter = split_type(text)
    return letter is not None or letters_of(designator) is not None


def answer(text: str) -> bool | None:
    """None for a cell that is neither yes nor no."""
    said = text and _YES_OR_NO.get(key(re.sub(r"\.0+$", "", text)))
    return said == "yes" if said else None


def yes(text: str) -> bool:
    if (said := answer(text)) is None:
        raise Unreadable("is neither yes nor no: write one of them, or leave the cell empty")
    return said
