"""Figures from Tables 8 to 12 of Ng, Lee, Chan and Qin (2017): C# on a Core i7 at 3.6 GHz."""

from typing import NamedTuple


class Published(NamedTuple):
    rpi: float | None = None
    deviation: float | None = None
    best: float | None = None
    iterations: float | None = None
    cpu: float | None = None


# Where the paper gives a mean for two runways and one for three, this is the mean of the two.
PUBLISHED = {
    "fcfs": Published(rpi=(2442.14 + 1748.20) / 2),
    "gls": Published(13.92, 8.57, 0.70, (1.38 + 1.65) / 2, 153.32),
    "abc": Published(6.50, 4.89, 0.75, (0.69 + 1.31) / 2, 25.92),
    "mabc": Published(4.25, 3.17, 1.65, (1.30 + 3.28) / 2, 103.00),
    "habc": Published(3.64, 3.04, 1.70, (1.54 + 3.67) / 2, 188.39),
    "eabc": Published(3.19, 3.06, 2.55, (1.24 + 2.66) / 2, 56.61),
}
