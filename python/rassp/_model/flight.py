"""What a flight list says about a flight, beyond its window and separations."""

from dataclasses import dataclass

from rassp._util.checks import one_of, whole_number
from rassp._util.errors import InputError
from rassp._util.limits import MAX_TIME
from rassp._util.public import public
from rassp._util.types import Operation


@public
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

    def __post_init__(self) -> None:
        if not isinstance(self.id, str):
            # A flight number.
            object.__setattr__(self, "id", str(whole_number("a flight's id, if no text,", self.id)))
        for name, text in (("wake", self.wake), ("type", self.type), ("airline", self.airline)):
            if text is not None and not isinstance(text, str):
                raise InputError(
                    f"the {name} of flight {self.id} must be text or None, not {text!r}"
                )
        if self.operation is not None:
            one_of("operation", self.operation, ("arrival", "departure"))
        for name, number in (("row", self.row), ("actual", self.actual)):
            if number is not None and not (type(number) is int and abs(number) <= MAX_TIME):
                whole = whole_number(f"the {name} of flight {self.id}", number, -MAX_TIME)
                object.__setattr__(self, name, whole)

    def __str__(self) -> str:
        return self.id if self.row is None else f"{self.id} (row {self.row})"
