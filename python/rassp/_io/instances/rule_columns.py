"""The rules that a flight list's own columns state."""

from collections.abc import Sequence

from rassp._io.column import Unreadable
from rassp._io.listing import Listing
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.statuses import statuses_in
from rassp._io.options import column_option
from rassp._io.runways import runway_index, runway_indices
from rassp._model.rules import Rules
from rassp._util.types import Mask


def column_rules(
    listing: Listing, runways: Sequence[str], times: Sequence[int], usable: Mask | None
) -> Rules:
    """`usable` says for which runways each flight has a time, if the list gives them apart."""
    allowed: dict[int, list[int]] = {}
    if column := listing.columns.get("runways"):
        cells = listing.parsed(column, lambda text: runway_indices(text, runways))
        allowed = {flight: own for flight, own in enumerate(cells) if own is not None}
    if usable is not None and not usable.all():
        listing.notices.append("kept flights off the runways for which they have no time")
        for flight, row in enumerate(usable.tolist()):
            allowed[flight] = [r for r in allowed.get(flight, range(len(runways))) if row[r]]
    if (used := listing.columns.get("runway")) and "frozen" not in listing.columns:
        fits = not used.tried(lambda text: runway_indices(text, runways))[1]
        remedy = f"; {column_option('runways', used.handle)} makes it" if fits else ""
        listing.notices.append(f"{used.label} binds no flight{remedy}")
    return Rules(
        runways={flight: own for flight, own in allowed.items() if len(own) < len(runways)},
        frozen=_frozen(listing, runways, times, allowed),
        emergencies=_emergencies(listing),
    )


def _emergencies(listing: Listing) -> list[int]:
    marks = [
        ["emergency" in statuses_in(cell) for cell in column.cells]
        for column in listing.all_of("status")
    ]
    given = [listing.parsed(column, vocabulary.yes) for column in listing.all_of("emergency")]
    return [flight for flight, row in enumerate(zip(*marks, *given, strict=True)) if any(row)]


def _frozen(
    listing: Listing, runways: Sequence[str], times: Sequence[int], allowed: dict[int, list[int]]
) -> list[list[int]]:
    """Frozen flights go in the order of their times. A cell names the runway, or says yes."""
    column = listing.columns.get("frozen")
    if column is None:
        return []
    assigned = listing.columns.get("runway")

    def mark(text: str) -> int | bool:
        # Beside a runway column, 1 means yes and not runway 1.
        readers = (vocabulary.yes, lambda text: runway_index(text, runways))
        for read in readers if assigned else readers[::-1]:
            try:
                return read(text)
            except Unreadable:
                continue
        raise Unreadable(f"is neither yes, no nor one of the runways {', '.join(runways)}")

    sequences: list[list[int]] = [[] for _ in runways]
    marks = listing.parsed(column, mark)
    for flight in sorted(range(len(times)), key=times.__getitem__):
        runway = marks[flight]
        if runway is None or runway is False:
            continue
        if runway is True:
            choices = allowed.get(flight, list(range(len(runways))))
            if assigned and assigned.cells[flight]:
                try:
                    choices = [runway_index(assigned.cells[flight], runways)]
                except Unreadable as complaint:
                    listing.refuse_cell(assigned, flight, complaint)
                    continue
            if len(choices) != 1:
                unclear = "does not say on which runway: write its name instead"
                listing.refuse_conflict(column, flight, unclear)
                continue
            runway = choices[0]
        sequences[runway].append(flight)
    return sequences
