import json

import pytest
from airflow.sdk.exceptions import AirflowException, AirflowFailException

from lakesmith_airflow.result import Result


@pytest.mark.parametrize("line", ["", "Reading orders.csv", "[1]", "{cut short", '{"status": "a record of the data"}'])
def test_other_output_is_not_taken_for_the_result(line):
    assert Result.parse(line) is None


@pytest.mark.parametrize(("exit_code", "retried"), [(1, True), (2, False), (3, False), (4, True), (137, True)])
def test_only_a_failure_that_may_pass_is_retried(exit_code, retried):
    line = json.dumps({"status": "failed", "exit_code": exit_code, "error": "the cause", "tables": []})

    with pytest.raises(AirflowException, match="the cause") as raised:
        Result.parse(line).raise_on_failure()

    assert isinstance(raised.value, AirflowFailException) is not retried


def test_tables_of_one_name_in_two_layers_keep_their_own_counts():
    tables = [{"layer": "silver", "name": "orders", "kept": 5}, {"layer": "gold", "name": "orders", "kept": 2}]
    result = Result(0, None, {"tables": tables})

    assert (result.counts("silver"), result.counts("gold")) == ({"orders": {"kept": 5}}, {"orders": {"kept": 2}})
