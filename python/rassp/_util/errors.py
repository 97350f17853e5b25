"""The errors that bad input raises."""

from collections.abc import Sequence

from rassp._util.public import public


@public
class InputError(ValueError):
    """Input that rassp cannot use. The message names the cause.

    Examples:
        >>> rassp.Instance([0], [5], [[0]])
        Traceback (most recent call last):
        rassp.InputError: with one time a flight, say how many runways there are: runways=2
    """


@public
class Infeasible(InputError):
    """It is proven that no plan meets the deadlines.

    Attributes:
        flights: The indices of a few flights that cannot all be served.

    Examples:
        >>> pair = rassp.Instance([0, 0], [0, 0], [[0, 90], [90, 0]], runways=1)
        >>> try:
        ...     rassp.solve(pair.with_rules(rassp.Rules(max_wait=60)), criterion="delay")
        ... except rassp.Infeasible as error:
        ...     print(error.flights)
        (0, 1)
    """

    def __init__(self, message: str, flights: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.flights = tuple(flights)
