"""What a flight list says about a flight, beyond its window and separations."""

from dataclasses import dataclass

from rassp._types import Operation


@dataclass(frozen=True, slots=True)
class Flight:
    """A flight's labels. `id` may repeat; `row` is its row in the file that it came from."""

    id: str
    row: int | None = None
    operation: Operation | None = None
    wake: str | None = None
    type: str | None = None
    airline: str | None = None
    actual: int | None = None
    """When it really was ready, on the instance's time axis."""

    def __str__(self) -> str:
        return self.id if self.row is None else f"{self.id} (row {self.row})"
