import pytest

from tests.flight_lists import HEADER, refusal

FLIGHTS = f"{HEADER} | IN1,12:00,A,M | OUT1,12:01,D,M | OUT2,12:02,D,H"


@pytest.mark.parametrize(
    ("rules", "named"),
    [
        ({"arrivals_only": "1,2"}, ["OUT1", "OUT2"]),
        ({"departures_only": "2", "allow": "IN1=2"}, ["IN1"]),
        ({"arrivals_only": "1", "frozen": "1=OUT2"}, ["OUT2"]),
        ({"frozen": ["1=OUT1", "2=OUT1"]}, ["OUT1"]),
    ],
)
def test_the_refusal_names_the_flights_and_no_others(rules, named):
    message = refusal(FLIGHTS, **rules)
    assert [name for name in ("IN1", "OUT1", "OUT2") if name in message] == named
