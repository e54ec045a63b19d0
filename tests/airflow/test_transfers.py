"""When the tasks extract and export run, and with what. The launcher here only notes what it was given."""

import json
import os
import sys
from datetime import datetime
from types import SimpleNamespace

import pytest
from airflow.sdk.exceptions import AirflowException, AirflowFailException, AirflowSkipException

from lakesmith_airflow import masking
from lakesmith_airflow.pipelines import find_pipelines
from lakesmith_airflow.selection import Selector, by_stage
from local_airflow import copy_database_shop, edit, write_mart
from test_parsing import load

NOTING_LAUNCHER = """
import json, os, sys

password = os.environ["SHOP_LOGIN"]
with open(__file__ + ".json", "w") as noted:
    json.dump({"arguments": sys.argv[1:], "password": password}, noted)
print("it says", password, file=sys.stderr)
entry = {"table": "gold.daily", "action": "failed", "error": password}
print(json.dumps({"status": "failed", "exit_code": 1, "error": f"lost {password}", "exports": [entry]}))
sys.exit(1)
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LAKESMITH_PIPELINES", str(tmp_path))
    monkeypatch.setattr(masking, "_declared", set())
    return copy_database_shop(tmp_path)


def task(name):
    return load()["lakesmith_database"].get_task(name)


def march(day_and_time):
    return day_and_time and datetime.fromisoformat(f"2024-03-{day_and_time}")


def context(run_type="manual", due="02T00:00Z", logical=None, tries=(1, 4), **more):
    """`tries` are the try's number and Airflow's max_tries, which clearing raises."""
    run = {"run_type": run_type, "run_after": march(due), "logical_date": march(logical), "clear_number": 0, "conf": {}}
    run |= {"data_interval_start": march(logical), "data_interval_end": march(due), **more}
    xcom = {}
    attempt = SimpleNamespace(try_number=tries[0], max_tries=tries[1], xcom_push=xcom.__setitem__, xcom=xcom)
    return {"dag_run": SimpleNamespace(**run), "ti": attempt}


@pytest.mark.parametrize("connection", ["", "spark"])
def test_the_tasks_stand_around_the_stages_only_where_a_pipeline_has_them(folder, monkeypatch, connection):
    monkeypatch.setenv("LAKESMITH_SPARK_CONN", connection)
    write_mart(folder.parent, "SELECT 1", more="exports: [{table: gold.answer, to: a.csv}]")
    write_mart(folder.parent, "SELECT 1", "plain", more="exports: []")

    dags = load()

    def chain(name):
        return [
            f"{each.task_id}:{each.trigger_rule.value}".removesuffix(":all_success")
            for each in dags[name].topological_sort()
        ]

    assert chain("lakesmith_database") == ["extract", "bronze:none_failed", "silver", "gold", "export:none_failed"]
    assert chain("lakesmith_mart") == ["gold", "export:none_failed"]
    assert chain("lakesmith_plain") == ["gold"]


@pytest.mark.parametrize(
    ("run", "now", "reason"),
    [
        pytest.param(context("scheduled", logical="01T00:00Z"), "02T09:00Z", None, id="interval began yesterday"),
        pytest.param(context(), "02T23:59Z", None, id="no logical date"),
        pytest.param(context("asset_triggered"), "02T09:00Z", None, id="asset"),
        pytest.param(context(logical="01T20:00-08:00"), "02T09:00Z", None, id="today in UTC"),
        pytest.param(context(logical="02T01:00+09:00"), "02T09:00Z", "for 2024-03-01", id="yesterday in UTC"),
        pytest.param(context("scheduled"), "03T00:01Z", "for 2024-03-02", id="catch-up"),
        pytest.param(context(tries=(2, 5), clear_number=1), "02T09:00Z", None, id="cleared today"),
        pytest.param(
            context(due="02T23:55Z", tries=(2, 5), clear_number=1), "03T00:01Z", "for 2024", id="cleared later"
        ),
        pytest.param(context(due="02T23:55Z"), "03T00:01Z", None, id="queued over midnight"),
        pytest.param(context(due="02T20:00Z", tries=(2, 4)), "03T02:00Z", None, id="retry after midnight"),
        pytest.param(context(tries=(3, 5), clear_number=1), "03T00:01Z", None, id="retry of a cleared task"),
        pytest.param(context("backfill", logical="01T00:00Z", tries=(2, 4)), "02T00:01Z", "a backfill", id="backfill"),
        pytest.param(context(conf={"from": "2024-03-02", "to": "2024-03-02"}), "02T09:00Z", "a backfill", id="range"),
        pytest.param(context(conf={"table": "gold.daily"}), "02T09:00Z", "chosen tables", id="table"),
    ],
)
@pytest.mark.usefixtures("folder")
def test_only_a_run_for_today_extracts(run, now, reason):
    found = task("extract").reason_to_skip(run, march(now))

    assert reason in found if reason else found is None


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize("name", ["silver", "gold", "export"])
def test_a_run_for_bronze_alone_skips_all_that_follows(name):
    with pytest.raises(AirflowSkipException):
        task(name).execute(context(conf={"table": "+bronze.orders"}))


@pytest.mark.parametrize(
    ("table", "stages"),
    [
        ("Orders", ["Orders", "Orders", ""]),
        ("+gold.daily", ["+gold.daily"] * 3),
        ("+silver.orders", ["+silver.orders", "+silver.orders", ""]),
        ("silver.orders+", ["", "silver.orders+", "silver.orders+"]),
        ("bronze.orders,daily", ["bronze.orders", "", "daily"]),
    ],
)
def test_each_stage_gets_the_part_of_table_that_can_reach_it(folder, table, stages):
    found = by_stage(Selector.parse_all(table), find_pipelines(folder)[0])

    assert [",".join(map(str, selectors)) for selectors in found.values()] == stages


@pytest.mark.parametrize(
    ("table", "message"),
    [("+gold.dayly", r"no table gold.dayly. Did you mean gold.daily\?"), ("silver.orders", r"as in silver.orders\+")],
)
def test_a_table_that_is_unknown_or_would_never_be_published_is_refused(folder, table, message):
    edit(folder / "pipeline.yaml", "name: database", "name: database\npublish: together")

    with pytest.raises(AirflowFailException, match=message):
        task("bronze").execute(context(conf={"table": table}))


@pytest.mark.parametrize(
    ("variable", "value"),
    [("SHOP_LOGIN", "s3;x"), ("AIRFLOW_CONN_SHOP_LOGIN", '{"password": "s3;x"}'), ("AIRFLOW_VAR_SHOP_LOGIN", "s3;x")],
)
def test_a_password_reaches_only_the_environment_of_the_command(folder, monkeypatch, capfd, variable, value):
    launcher = folder / "lakesmith"
    launcher.write_text(f"#!{sys.executable}{NOTING_LAUNCHER}")
    launcher.chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("LAKESMITH_LAKE", "/lake")
    monkeypatch.setenv(variable, value)
    run = context("backfill", logical="01T00:00Z", conf={"force": True})

    with pytest.raises(AirflowException, match=r"^lost \*\*\*$"):
        task("export").execute(run)

    arguments = ["export", str(folder), "--lake", "/lake", "--force", "--wait", "10m", "--json"]
    assert json.loads(launcher.with_suffix(".json").read_text()) == {"arguments": arguments, "password": "s3;x"}
    assert run["ti"].xcom == {"return_value": [{"table": "gold.daily", "action": "failed"}]}
    assert "it says ***" in capfd.readouterr().out


def test_a_missing_password_or_launcher_names_the_remedy(folder, monkeypatch):
    with pytest.raises(AirflowFailException, match="an Airflow connection with the id SHOP_LOGIN"):
        task("export").execute(context())

    for name, value in {"LAKESMITH_SPARK_CONN": "spark", "LAKESMITH_HOME": folder, "PATH": folder}.items():
        monkeypatch.setenv(name, str(value))

    with pytest.raises(AirflowFailException, match=r"stage jars can neither extract nor export.*Put it on PATH"):
        task("export").execute(context())
