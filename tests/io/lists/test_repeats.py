"""One aircraft is planned once, and two are never made one."""

import pytest

from tests.flight_lists import each, labels, noticed, read

LEFT_OUT, ALIKE = "left out codeshares and repeats", "may be one aircraft"


def ids(header, *rows, **options):
    """Each row is an id, and then the cells under `header`. All land at one time."""
    lines = (f"7:00,A320,{row}" for row in rows)
    instance = read("\n".join([f"STA,type,flight,{header}", *lines]), **options)
    assert noticed(instance, LEFT_OUT) == (len(instance.flights) < len(rows))
    return each(instance, "id")


@pytest.mark.parametrize("header", ["mainFlight", "Operated as", "codeshare_of", "cs_flight_iata"])
@pytest.mark.parametrize("own", ["QX12", ""])
def test_a_row_that_names_its_operating_flight(header, own):
    rows = ("ZY9001,QX 012", f"QX12,{own}", "WV8002,QX12", "QX14,")
    assert ids(header, *rows) == ["QX12", "QX14"]


def test_codeshares_whose_operator_is_not_listed_are_one_flight():
    assert ids("mainFlight", "ZY9001,QX12", "WV8002,QX12", "QX14,QX14") == ["ZY9001", "QX14"]


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("codeshareStatus", "IsCodeshared", "IsOperator"),
        ("is_codeshare", "true", "false"),
        ("Code share", "Y", ""),
        ("Remarks", "Codeshare", ""),
    ],
)
def test_a_row_that_is_marked_as_a_codeshare(header, yes, no):
    assert ids(header, f"ZY9001,{yes}", f"QX12,{no}", f"QX14,{no}") == ["QX12", "QX14"]


def test_a_marked_row_stays_if_no_other_can_be_its_flight():
    assert ids("codeshare,from", "ZY9001,yes,NNN", "QX12,no,SSS") == ["ZY9001", "QX12"]
    assert ids("codeshare", "ZY9001,yes") == ["ZY9001"]


def test_a_remark_may_name_the_operating_flight_or_just_an_airline():
    rows = ("ZY77,Operated by QX1", "QX1,", "QX3,Operated by Quux Express")
    assert ids("remarks", *rows) == ["QX1", "QX3"]


def test_flight_numbers_without_their_airline():
    assert ids("airline,note", "12,QX,a", "12,QX,b", "12,ZY,a") == ["12", "12"]
    assert ids("operating flight number", "QX1,1", "ZY77,1", "QX2,2") == ["QX1", "QX2"]


def test_a_row_that_lists_its_partners():
    assert ids("codeshares", 'QX12,"ZY9001, WV8002"', "ZY9001,", "WV8002,") == ["QX12"]


def test_the_operator_may_be_named_by_number_while_ids_are_callsigns():
    text = "callsign,flight,mainFlight,STA,type | ,ZY9,QX12,7:00, | QUX4A,QX12,QX12,7:00,A320"
    assert each(read(text), "id") == ["QUX4A"]


def test_one_registration_or_one_gate_and_airport():
    assert ids("registration", "QX12,X-ABCD", "ZY9001,XABCD", "QX14,X-ABCE") == ["QX12", "QX14"]
    assert ids("from,gate", "QX12,NNN,B4", "ZY9001,NNN,B4", "QX14,SSS,B4") == ["QX12", "QX14"]
    assert ids("registration", "QX12,TBA", "QX14,TBA") == ["QX12", "QX14"]


def test_an_airline_that_operates_two_flights_does_not_join_them():
    assert ids("operated by", "QX12,Quux Express", "ZY14,Quux Express") == ["QX12", "ZY14"]


@pytest.mark.parametrize(
    "pair", ["F10 F100", "F11 F101", "SIM-01-A SIM-01-B", "QX12 QX12A", "1 01"]
)
def test_ids_that_only_resemble_each_other(pair):
    assert ids("note", *(f"{name}," for name in pair.split())) == pair.split()


def test_a_repeated_row_is_planned_once():
    instance = read("id,STD,type | Red,7:00,A320 | QX2,7:00,A320 | Red,7:00,A320 | QX 2,07:00,A320")
    assert each(instance, "row") == [2, 3]
    assert noticed(instance, f"{LEFT_OUT} of other rows (2): rows 4, 5")


def test_of_two_reports_the_later_holds():
    text = "id,STA,ETA,type | QX1,7:00,7:10,A320 | QX1,7:00,7:25,A320"
    assert labels(read(text, freshest=True)) == ["07:25:00"]


def test_a_cancellation_reaches_codeshares_and_earlier_reports():
    text = (
        "id,mainFlight,STA,type,status | QX1,,7:00,A320, | QX1,,7:00,A320,CNL | "
        "ZY9,QX1,7:00,A320, | QX1,,19:00,A320, | QX2,,7:00,A320,CNL | QX2,,7:00,A320,"
    )
    assert each(read(text), "row") == [5, 7]


def test_a_flight_may_come_again_or_turn_round():
    instance = read("id,time,op,type | QX1,7:00,A,A320 | QX1,7:00,D,A320 | QX1,19:00,A,A320")
    assert len(instance.flights) == 3
    assert not noticed(instance, ALIKE)


@pytest.mark.parametrize(
    "text",
    [
        "id,STA,type,from | QX1,7:00,A320,NNN | ZY2,7:00,A320,NNN",
        "id,STA,type | QX1,7:00,A320 | QX1,7:00,B744",
        "id,STA,type | QX1,7:00,A320 | QX1,7:04,A320",
        "STA,type | 7:00,A320 | 7:00,A320",
    ],
)
def test_rows_that_only_look_alike_are_kept_and_named(text):
    assert each(read(text), "row") == [2, 3]
    assert noticed(read(text), "kept rows 2, 3, though some are so alike")


def test_the_mark_can_be_ignored():
    assert len(ids("codeshare", "QX12,no", "QX14,yes", columns="codeshare=")) == 2


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("operating_carrier_flight", ("AA1", "AA1", "DD2")),
        ("parent_id", ("", "AA1", "")),
        ("isMainFlight", ("true", "false", "true")),
        ("is_operator", ("1", "0", "1")),
    ],
)
def test_a_column_may_point_to_the_operating_flight_in_other_words(header, cells):
    rows = map(
        ",".join, zip(("AA1,6:00,A,B77W", "BB7,6:00,A,B77W", "DD2,6:00,A,A320"), cells, strict=True)
    )
    assert each(read("\n".join([f"id,time,op,type,{header}", *rows])), "id") == ["AA1", "DD2"]


def test_a_flight_that_names_another_of_its_time_is_no_codeshare_for_that():
    assert len(read("id,time,op,wake,after | AA1,6:00,A,M, | BB1,6:00,A,M,AA1").flights) == 2


def test_the_aircrafts_next_flight_is_not_its_operator():
    rows = "AA1,6:00,A,M,X,AA2 | BB1,6:00,A,M,X,BB2 | AA2,7:00,D,M,X,AA1 | BB2,7:00,D,M,X,BB1"
    assert len(read(f"id,time,op,wake,city,linked | {rows}").flights) == 4
