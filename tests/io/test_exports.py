"""Lists as trackers, airports, flow tools and data frames write them."""

import io
import json

import pandas as pd
import pytest

import rassp
from tests.flight_lists import (
    CLEAN,
    assert_is_clean,
    at_times,
    each,
    labels,
    noticed,
    read,
    refusal,
    starts,
    widths,
)


@pytest.mark.parametrize("cells", ["SS", "PP", "ID"])
def test_a_flight_type_is_no_direction(cells):
    instance = read(f"STA,Flight type,ATYP | 7:05,{cells[0]},A320 | 7:06,{cells[1]},A320")
    assert each(instance, "operation") == ["arrival", "arrival"]


@pytest.mark.parametrize("cells", ["AD", "LS", "IO"])
def test_a_pair_of_letters_under_a_vague_header_is_a_direction(cells):
    instance = read(f"time,Kind,ATYP | 7:05,{cells[0]},A320 | 7:06,{cells[1]},A320")
    assert each(instance, "operation") == ["arrival", "departure"]


def test_an_arrival_time_that_serves_departures_is_pointed_out():
    assert noticed(read("STA,A/D,wake | 7:05,A,M | 7:06,D,M"), "'STA' as the time of departures")


def test_a_category_against_its_type_is_kept_with_a_notice():
    instance = read("STA,WTC,type | 7:05,L,A388 | 7:06,M,A320")
    assert each(instance, "wake") == ["small", "large"]
    assert noticed(instance, "not their type's (--column wake= goes by type): row 2")


def test_a_vague_column_against_most_types_must_be_settled():
    text = "STA,Weight class,type | 7:05,H,B744 | 7:06,L,B738 | 7:07,L,A320"
    assert "row 3, column 'Weight class': 'L' is not the wake category" in refusal(text)
    assert each(read(text, columns="wake="), "wake") == ["heavy", "large", "large"]
    assert each(read(text, columns="wake=2"), "wake") == ["heavy", "small", "small"]


def test_a_registration_may_follow_the_type():
    assert each(read("STA,aircraft | 7:05,B77W (HB-JNA)"), "wake") == ["heavy"]


def test_cancelled_counts_in_any_column_but_the_id():
    text = (
        "id,STA,wake,status,comment,to | A,7:05,M,,Cancelled, | B,7:06,M,Late - cancelled,, | "
        "C,7:07,M,Cancellation lifted,meal cancelled,CNL | Cancelled,7:08,M,not cancelled,, | "
        "E,7:09,M,Diverted to BSL,,"
    )
    assert each(read(text), "id") == ["C", "Cancelled", "E"]
    assert noticed(read(text), "kept the diverted flights in row 6")
    assert len(read(text, columns="status=").flights) == 5


def test_headings_give_directions():
    instance = read(
        "Arrivals | Flight,STA,From,WTC | A,7:05,LHR,M | Departures | Flight,STD,To,WTC | "
        "B,7:01,CDG,M"
    )
    assert each(instance, "operation") == ["arrival", "departure"]
    assert labels(instance) == ["07:05:00", "07:01:00"]


def test_headings_give_dates():
    text = "id,STA,wake | Sunday 14 July 2024,, | A,7:05,M | Monday 15 July 2024,, | B,7:05,M"
    assert labels(read(text)) == ["07:05:00", "07:05:00+1"]
    assert "'Sunday 14 July' has a date without a year" in refusal(text.replace(" 2024", ""))
    assert each(read("id,STA,wake | Sunday 14 July,, | A,7:05,M"), "id") == ["A"]


def test_a_flight_above_the_first_heading_is_refused():
    assert "row 2 has no such heading" in refusal("time,wake | 7:05,M | Departures, | 7:06,M")


@pytest.mark.parametrize(
    ("header", "first", "second"), [("Valid on", "2024-07-14", "2024-07-15"), ("Day", "Mon", "Tue")]
)
def test_days_are_not_folded_into_one(header, first, second):
    text = f"{header},STA,wake | {first},7:05,M | {second},7:06,M"
    assert f"row 3, column '{header}': '{second}' is a second day" in refusal(text)
    assert labels(read(text, columns="date=")) == ["07:05:00", "07:06:00"]


def test_weekdays_beside_the_times_must_agree_with_midnight():
    assert "names another weekday" in refusal(at_times("Mon 7:05", "Tue 7:06"))
    assert labels(read(at_times("Mon 11:55PM CDT", "Tue 12:06AM CDT")))[1] == "00:06:00+1"


def test_am_and_pm_in_a_column_of_their_own_are_refused():
    assert "column 'AM/PM'" in refusal("STA,AM/PM,wake | 7:05,AM,M | 7:06,PM,M")


def test_a_stay_has_its_own_ids_and_dates():
    instance = read(
        "Arr flight,Arrival date,STA,Dep flight,Departure date,STD,wake | "
        "A,2024-03-14,23:05,B,2024-03-16,06:00,M"
    )
    assert (each(instance, "id"), labels(instance)) == (["A", "B"], ["23:05:00", "06:00:00+2"])


def test_a_whole_flight_over_midnight_is_no_stay():
    text = "origin,STD,STA,wake | KDEN,22:05,01:05,M"
    assert "--operation arrival or departure" in refusal(text)
    assert labels(read(text, operation="arrival")) == ["01:05:00"]


@pytest.mark.parametrize(
    ("taken", "other"),
    [
        ("CRS_ARR_TIME", "ARR_TIME"),
        ("SIBT", "ELDT"),
        ("Filed arrival time", "timestamp"),
        ("scheduled_on", "hour"),
        ("Est. Time of Landing (ETA)", "x"),
    ],
)
def test_the_scheduled_time_is_taken(taken, other):
    assert labels(read(f"{other},{taken},wake | 7:10,7:05,M")) == ["07:05:00"]


def test_a_window_by_operation():
    assert widths(read("Earliest arrival,Latest arrival,wake | 7:05,7:15,M")) == [600]


def test_dates_of_flight_plans():
    assert labels(read("DOF,EOBT,WTC | 240314,0705,M | 240315,0705,M"))[1] == "07:05:00+1"
    assert "day of the month" in refusal(at_times("141505Z"))
    assert labels(read(at_times("141505Z"), time_format="hhmm")) == ["14:15:05"]


def test_zones_by_name():
    first, second = starts(read(at_times("2024-10-27 02:50 CEST", "2024-10-27 02:10 CET")))
    assert second - first == 1200


def test_a_night_of_clock_change_without_a_zone_is_pointed_out():
    assert noticed(read(at_times("2024-10-27 02:50")), "clock change on 2024-10-27")
    assert not noticed(read(at_times("2024-10-20 02:50")), "clock change")


def test_a_full_row_is_a_flight_whatever_it_starts_with():
    instance = read("id,STA,type | #1,7:05,320 | Total 2,7:06,738 | Total,2,")
    assert each(instance, "id") == ["#1", "Total 2"]


def test_aligned_columns_may_hold_spaces():
    instance = read("FLIGHT  STA    TYPE  FROM\nLX 1    07:05  A320  New York\n")
    assert each(instance, "id") == ["LX 1"]


def test_cells_kept_as_text_or_padded_with_nul():
    assert each(read('id,STA,wake | ="007",="0705",M | B\0\0,0706,M'), "id") == ["007", "B"]


def test_one_stray_byte_does_not_garble_the_other_accents():
    assert "row 4: the byte 0xEB" in refusal(CLEAN.encode().replace(b"CD3", b"CD\xeb"))


@pytest.mark.parametrize("orient", ["columns", "index", "split", "table", "values"])
def test_json_as_pandas_writes_it(orient):
    assert_is_clean(read(pd.read_csv(io.StringIO(CLEAN)).to_json(orient=orient)))


def test_json_with_a_list_for_each_direction():
    document = {"Arrivals": [], "Departures": [{"time": "7:05", "wake": "M"}]}
    assert each(read(json.dumps(document)), "operation") == ["departure"]


def test_a_frame_whose_header_is_below_a_title():
    assert_is_clean(rassp.read(pd.read_csv(io.StringIO(f"Flights,,,\n{CLEAN}"))))


@pytest.mark.parametrize(
    "status", ["CANX", "Canceld", "Cancelled due to fog", "Flight was cancelled", "Cancelled: crew"]
)
def test_a_status_that_cancels_the_flight(status):
    assert each(read(f"id,STA,wake,status | A,7:05,M,{status} | B,7:06,M,"), "id") == ["B"]


@pytest.mark.parametrize(
    "remark",
    [
        "Catering cancelled",
        "Catering: cancelled",
        "Slot cancelled - new CTOT 0710",
        "replaces cancelled LX12",
        "Cancelled slot",
        "non-cancelled",
        "Deleted",
    ],
)
def test_a_remark_that_may_cancel_something_else_is_quoted(remark):
    assert noticed(read(f"STA,wake,remarks | 7:05,M,{remark}"), f"kept row 2, marked {remark!r}")


def test_ten_digits_that_are_a_date_and_a_time():
    assert labels(read(at_times("2403142359", "2403150001"))) == ["23:59:00", "00:01:00+1"]


def test_the_small_hours_without_their_zeros_are_not_taken_for_seconds():
    assert "--time-format hhmm" in refusal(at_times(5, 45, 110, 545))
    assert starts(read(at_times(0, 45, 110))) == [0, 45, 110]


def test_an_exported_plan_gives_back_its_windows(tmp_path):
    result = rassp.solve(read("id,STA,wake | =A,7:05,M | 'B,7:05,M | C,7:05,M", runways=1, late=30))
    rassp.save(result, tmp_path / "plan.csv")
    again = rassp.read(tmp_path / "plan.csv")
    assert (labels(again), widths(again)) == (["07:05:00"] * 3, [30] * 3)
    assert sorted(each(again, "id")) == ["'B", "=A", "C"]
    assert noticed(again, "not its runways or order")


def test_a_stays_movements_are_cancelled_apart():
    instance = read(
        "Type,Arr Flight,STA,Arr Status,Dep Flight,STD,Dep Status | "
        "A320,A1,7:00,Landed,D1,7:50,CNL | A320,A2,7:05,Cancelled,D2,7:56, | "
        "A320,A3,7:15,,D3,CNL, | A320,A4,7:20,Cancelled,D4,8:10,Cancelled"
    )
    assert each(instance, "id") == ["A1", "D2", "A3"]


@pytest.mark.parametrize(
    ("header", "columns", "landing"),
    [
        ("FL_DATE", None, "00:55:00+1"),
        ("Day", "departure_date=Day", "00:55:00+1"),
        ("Date", None, "00:55:00"),
    ],
)
def test_a_night_flight_lands_on_the_day_after_its_date_of_departure(header, columns, landing):
    rows = "2024-01-15,JFK,LAX,800,1130,M | 2024-01-15,LAX,JFK,2130,55,M"
    instance = read(
        f"{header},origin,dest,STD,STA,wake | {rows}",
        airport="JFK",
        columns=columns,
        time_format="hhmm",
    )
    assert labels(instance) == ["08:00:00", landing]
    assert noticed(instance, "row 3")
