from datetime import date, datetime

import pytest
from airflow.sdk.exceptions import AirflowFailException

from lakesmith_airflow.request import Days, Request

MARCH = Days(date(2024, 3, 1), date(2024, 3, 31))


@pytest.mark.parametrize(
    ("start", "end", "first", "last"),
    [
        ("2024-03-01T00:00Z", "2024-03-02T00:00Z", "2024-03-01", "2024-03-01"),
        ("2024-03-01T03:00Z", "2024-03-02T03:00Z", "2024-03-01", "2024-03-02"),
        ("2024-03-01T23:00Z", "2024-03-02T00:00Z", "2024-03-01", "2024-03-01"),
        ("2024-02-01T00:00Z", "2024-03-01T00:00Z", "2024-02-01", "2024-02-29"),
        ("2024-03-01T00:00Z", "2024-03-01T00:00Z", "2024-03-01", "2024-03-01"),
        ("2024-03-01T01:00+02:00", "2024-03-01T02:00+02:00", "2024-02-29", "2024-02-29"),
    ],
)
def test_an_interval_touches_the_days_before_its_end(start, end, first, last):
    days = Days.touched_by(datetime.fromisoformat(start), datetime.fromisoformat(end))

    assert (str(days.first), str(days.last)) == (first, last)


@pytest.mark.parametrize(
    ("values", "interval", "command"),
    [
        ({}, None, "run"),
        ({"from": None, "to": None, "force": False}, None, "run"),
        ({"force": True}, None, "run --force"),
        ({"openlineage": {"parentJobName": "upstream.trigger"}}, None, "run"),
        ({"from": "2023-01-01", "to": "2023-12-31"}, None, "backfill --from 2023-01-01 --to 2023-12-31"),
        ({"table": "+gold.daily, orders+"}, None, "run --table +gold.daily,orders+"),
        ({}, MARCH, "backfill --from 2024-03-01 --to 2024-03-31"),
        ({"force": True}, MARCH, "backfill --from 2024-03-01 --to 2024-03-31 --force"),
        ({"from": "2023-01-01", "to": "2023-01-01"}, MARCH, "backfill --from 2023-01-01 --to 2023-01-01"),
    ],
)
def test_parameters_and_the_backfill_interval_decide_the_command(values, interval, command):
    request = Request.parse(values, interval)

    assert [request.verb, *request.options()] == command.split()


@pytest.mark.parametrize(
    "day",
    ["2024-03-01; touch x", "$(touch x)", "{{ 7 * 7 }}", "--force", "2024-03-01\n", "2024-02-30", "20240301", "", 2024],
)
def test_anything_but_a_day_is_refused(day):
    with pytest.raises(AirflowFailException, match="from must be a day such as"):
        Request.parse({"from": day, "to": "2024-03-31"})


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"from": "2024-03-01"}, "both from and to"),
        ({"to": "2024-03-01"}, "both from and to"),
        ({"from": "2024-03-02", "to": "2024-03-01"}, "is after to"),
        ({"force": "false"}, "true or false"),
        *(({"table": table}, "table must be names") for table in ("--force", "a b", "a,", "", "++a", "$(x)", ["a"])),
        ({"start": "2024-03-01"}, "Unknown parameter 'start'"),
        ({"openlineage": {}, "froce": True}, "Unknown parameter 'froce'"),
        ({"openlinage": {}}, "Unknown parameter 'openlinage'"),
    ],
)
def test_a_request_that_would_need_a_guess_is_refused(values, message):
    with pytest.raises(AirflowFailException, match=message):
        Request.parse(values)
