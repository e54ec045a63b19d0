"""The DAGs under a real scheduler, with the real engine."""

import os
import re
import shutil
import sqlite3
from contextlib import closing
from itertools import pairwise

import psutil
import pytest
from deltalake import DeltaTable

from local_airflow import CHECKOUT, NO_DATABASE, LocalAirflow, copy_database_shop, copy_shop, edit, rows, write_mart
from local_postgres import local_postgres

SUCCESS = {"bronze": ("success", 1), "silver": ("success", 1), "gold": ("success", 1)}
BRONZE_FAILED_AT_ONCE = {"bronze": ("failed", 1), "silver": ("upstream_failed", 0), "gold": ("upstream_failed", 0)}
ORDERS = "id,day,amount\n1,2024-03-01,10\n2,2024-03-02,20\n3,2024-03-03,30\n4,2024-03-04,40\n4,2024-03-04,40\n5,x,1\n"
TOTALS = {"2024-03-01": 10, "2024-03-02": 20, "2024-03-03": 30, "2024-03-04": 40}
SECRETS = {"AWS_ACCESS_KEY_ID": "test-key-id-4711", "AWS_SECRET_ACCESS_KEY": "test/secret+4711"}

FOLLOWER = """
from airflow.providers.standard.operators.empty import EmptyOperator
from airflow.sdk import DAG, Asset

with DAG("follower", schedule=Asset("shop.gold.daily")):
    EmptyOperator(task_id="follow")
"""

# Stands before the real launcher on PATH. It dies once, and as indiscreetly as it can, if the pipeline asks for that.
CRASHING_LAUNCHER = f"""#!/usr/bin/env bash
if rm "$2/crash-once" 2>/dev/null; then
  echo "Dying with $AWS_ACCESS_KEY_ID $AWS_SECRET_ACCESS_KEY $LAKESMITH_JAVA_OPTS $SHOP_LOGIN" >&2
  kill -KILL $$
fi
exec "{CHECKOUT}/lakesmith" "$@"
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A deployment with DAGs of its own, and a copy of ours in a subfolder."""
    site = tmp_path_factory.mktemp("site")
    shutil.copytree(CHECKOUT / "dags", site / "dags" / "lakesmith")
    (site / "dags" / "follower.py").write_text(FOLLOWER)
    (site / "bin").mkdir()
    (site / "bin" / "lakesmith").write_text(CRASHING_LAUNCHER)
    (site / "bin" / "lakesmith").chmod(0o755)
    for name in ("shop", "misdefined", "refused"):
        definition = copy_shop(site / "pipelines", name) / "pipeline.yaml"
        if name != "shop":
            edit(definition, 'schedule: "@daily"', "")
        (site / "raw" / name).mkdir(parents=True)
    (copy_shop(site / "pipelines", "broken") / "pipeline.yaml").write_text("name: [")
    copy_database_shop(site / "pipelines")
    write_mart(site / "pipelines", "SELECT sum(amount) AS total FROM shop.silver.orders")
    return site


@pytest.fixture(scope="module")
def airflow(site):
    local = LocalAirflow(
        site / "airflow",
        PATH=f"{site / 'bin'}{os.pathsep}{os.environ['PATH']}",
        AIRFLOW__CORE__DAGS_FOLDER=str(site / "dags"),
        AIRFLOW__CORE__MAX_TASK_RETRY_DELAY="1",
        LAKESMITH_PIPELINES=str(site / "pipelines"),
        LAKESMITH_LAKE=str(site / "lake"),
        LAKESMITH_RAW_ZONE=str(site / "raw"),
        LAKESMITH_JAVA_OPTS="-Dfs.s3a.secret.key=property-4711",
        **SECRETS,
    )
    with local.running():
        yield local
        started = psutil.Process(local.script.pid).children(recursive=True)
    assert psutil.wait_procs(started, timeout=30)[1] == [], "Stopping the script left processes behind"


def totals(site):
    return {str(row["day"]): row["total"] for row in rows(site / "lake" / "gold" / "shop" / "daily")}


def data_files(site, table):
    return set(DeltaTable(site / "lake" / table).file_uris())


@pytest.fixture(scope="module")
def scheduled(airflow, site):
    """The run that fills the shop's tables once its DAG is unpaused."""
    (site / "raw" / "shop" / "orders.csv").write_text(ORDERS)
    airflow.unpause("follower")
    airflow.unpause("lakesmith_mart")
    airflow.unpause("lakesmith_shop")
    run = airflow.wait_for(lambda: airflow.runs("lakesmith_shop", "scheduled"))[0]
    assert run.outcome() == SUCCESS
    assert totals(site) == TOTALS
    return run


def test_row_counts_go_to_xcom(scheduled):
    orders = scheduled.counts("silver")["orders"]

    assert [orders[count] for count in ("read", "kept", "rejected", "duplicates", "deleted")] == [6, 4, 1, 1, 0]


@pytest.mark.usefixtures("scheduled")
def test_another_dag_follows_a_gold_table(airflow):
    follower = airflow.wait_for(lambda: airflow.runs("follower", "asset_triggered"))[0]
    # Airflow's API fails on the events of a run that has not started.
    assert follower.outcome() == {"follow": ("success", 1)}

    (event,) = airflow.api("GET", f"{follower.path}/upstreamAssetEvents")["asset_events"]

    assert (event["extra"]["action"], event["extra"]["kept"]) == ("built", 4)
    assert event["extra"]["location"].endswith("/lake/gold/shop/daily")


@pytest.mark.usefixtures("scheduled")
def test_a_pipeline_without_sources_runs_when_the_one_that_it_reads_has(airflow, site):
    run = airflow.wait_for(lambda: airflow.runs("lakesmith_mart", "asset_triggered"))[0]

    assert run.outcome() == {"gold": ("success", 1)}
    assert rows(site / "lake" / "gold" / "mart" / "answer") == [{"total": sum(TOTALS.values())}]
    # Every later run of the shop would start it again.
    airflow.api("PATCH", "dags/lakesmith_mart", {"is_paused": True})


def documented_backfill(dag, first, last):
    """The arguments of the command in the docs, for another DAG and other days."""
    page = (CHECKOUT / "docs" / "airflow.md").read_text().replace("\\\n", "")
    arguments = re.search(r"infra/airflow (backfill create .*)", page)[1].split()
    for option, value in {"--dag-id": dag, "--from-date": first, "--to-date": last}.items():
        arguments[arguments.index(option) + 1] = value
    return arguments


@pytest.mark.usefixtures("scheduled")
def test_overlapping_backfill_runs_rebuild_their_days_and_no_other_even_if_one_already_ran(airflow, site):
    totals_before = totals(site)
    before = data_files(site, "silver/shop/orders")
    airflow.record_success("lakesmith_shop", "2024-03-01T00:00:00Z", "2024-03-02T00:00:00Z")

    created = airflow.command(
        *documented_backfill("lakesmith_shop", "2024-03-01", "2024-03-03"), "--max-active-runs", "3"
    )

    assert created.returncode == 0, created.stdout
    runs = airflow.runs("lakesmith_shop", "backfill")
    assert [run.outcome() for run in runs] == [SUCCESS] * 3
    assert all(later.details()["start_date"] < earlier.details()["end_date"] for earlier, later in pairwise(runs))
    assert [run.counts("silver")["orders"]["partitions"] for run in runs] == [[day] for day in list(TOTALS)[:3]]
    assert totals(site) == totals_before
    replaced = before - data_files(site, "silver/shop/orders")
    assert replaced == {file for file in before if any(day in file for day in list(TOTALS)[:3])}


@pytest.mark.usefixtures("scheduled")
def test_from_and_to_rebuild_the_whole_range_in_one_run_whatever_lineage_comes_along(airflow):
    lineage = {"parentJobNamespace": "default", "parentJobName": "upstream.trigger"}

    run = airflow.trigger("lakesmith_shop", {"from": "2024-03-02", "to": "2024-03-04", "openlineage": lineage})

    assert run.outcome() == SUCCESS
    assert run.counts("silver")["orders"]["partitions"] == ["2024-03-02", "2024-03-03", "2024-03-04"]


@pytest.mark.usefixtures("scheduled")
def test_a_mistyped_parameter_fails_at_once(airflow):
    run = airflow.trigger("lakesmith_shop", {"froce": True, "openlineage": {}})

    assert run.outcome() == BRONZE_FAILED_AT_ONCE
    assert "Unknown parameter 'froce'" in run.log("bronze")


def test_a_wrong_definition_fails_at_once_and_clearing_reruns_the_stage(airflow, site):
    definition = site / "pipelines" / "misdefined" / "pipeline.yaml"
    edit(definition, "key: [id]", "kee: [id]")

    run = airflow.trigger("lakesmith_misdefined")

    assert run.outcome() == BRONZE_FAILED_AT_ONCE
    assert "pipeline.yaml line 15: unknown key" in run.log("bronze")

    edit(definition, "kee: [id]", "key: [id]")
    (site / "raw" / "misdefined" / "orders.csv").write_text(ORDERS)
    run.clear("bronze")

    assert run.outcome() == {**BRONZE_FAILED_AT_ONCE, "bronze": ("success", 2)}
    assert len(rows(site / "lake" / "bronze" / "misdefined" / "orders")) == 6


def test_an_unreadable_pipeline_fails_on_schedule_with_the_cause(airflow):
    airflow.unpause("lakesmith_broken")

    run = airflow.wait_for(lambda: airflow.runs("lakesmith_broken", "scheduled"))[0]

    assert run.outcome() == BRONZE_FAILED_AT_ONCE
    assert "broken/pipeline.yaml line 1: this is not valid YAML" in run.log("bronze")


def test_refused_data_fails_at_once(airflow, site):
    (site / "raw" / "refused" / "no-day.csv").write_text("id,amount\n1,10\n")

    run = airflow.trigger("lakesmith_refused")

    ((task, tries),) = [(task, tries) for task, (state, tries) in run.outcome().items() if state == "failed"]
    assert tries == 1
    assert "no-day.csv" in run.log(task)


@pytest.fixture(scope="module")
def postgres(site):
    with local_postgres(site / "services") as server:
        yield server


@pytest.fixture(scope="module")
def transferred(airflow, site, postgres):
    """A run with no logical date from a database to a database. Airflow holds the password. One try crashes."""
    postgres.sql("CREATE TABLE orders (id bigint, day date, amount int)")
    postgres.sql("INSERT INTO orders VALUES (1, '2024-03-01', 10), (2, '2024-03-01', 5), (3, '2024-03-02', 20)")
    airflow.api(
        "POST", "connections", {"connection_id": "SHOP_LOGIN", "conn_type": "generic", "password": postgres.password}
    )
    edit(site / "pipelines" / "database" / "pipeline.yaml", f"db: {NO_DATABASE}", f"db: {postgres.url}")
    (site / "pipelines" / "database" / "crash-once").touch()
    run = airflow.trigger("lakesmith_database")
    assert run.outcome() == {"extract": ("success", 2), **SUCCESS, "export": ("success", 1)}
    return run


def test_rows_go_from_a_database_through_the_stages_and_back(transferred, postgres):
    assert postgres.sql("SELECT day, total FROM daily ORDER BY day") == "2024-03-01|15\n2024-03-02|20"
    assert transferred.details()["logical_date"] is None
    assert [(source["name"], source["rows"]) for source in transferred.counts("extract")] == [("orders", 3)]
    assert [(export["table"], export["rows"]) for export in transferred.counts("export")] == [("gold.daily", 2)]


def test_no_secret_is_logged_or_stored_even_in_a_crash(transferred, airflow, postgres):
    assert "Dying with *** *** -Dfs.s3a.secret.key=*** ***" in transferred.log("extract")
    logs = "".join(file.read_text() for file in (airflow.home / "logs").rglob("*.log"))
    secrets = (*SECRETS.values(), "property-4711", airflow.password(), postgres.password)
    assert [secret for secret in secrets if secret in logs] == []
    with closing(sqlite3.connect(airflow.home / "airflow.db")) as database:
        assert [row[:60] for row in database.iterdump() if postgres.password in row and '"connection"' not in row] == []


@pytest.mark.usefixtures("transferred")
def test_a_run_for_a_table_and_its_dependants_extracts_nothing_and_exports(airflow, site, postgres):
    postgres.sql("DELETE FROM orders")
    edit(site / "pipelines" / "database" / "gold" / "daily.sql", "sum(amount)", "sum(amount) + 1")

    run = airflow.trigger("lakesmith_database", {"table": "gold.daily+"})

    assert run.outcome() == {"extract": ("skipped", 1), **SUCCESS, "export": ("success", 1)}
    assert run.details()["state"] == "success"
    assert postgres.sql("SELECT total FROM daily ORDER BY day") == "16\n21"


def test_a_shell_fragment_in_from_is_refused(airflow, site):
    conf = {"from": f"2024-03-01; touch {site}/ran", "to": "2024-03-02"}

    answer = airflow.client.post("/api/v2/dags/lakesmith_shop/dagRuns", json={"logical_date": None, "conf": conf})

    assert answer.status_code == 400
    assert "is not a 'date'" in answer.text
    assert not (site / "ran").exists()


def test_the_local_airflow_listens_on_loopback_only(airflow):
    processes = psutil.Process(airflow.script.pid).children(recursive=True)

    listening = {
        tuple(connection.laddr)
        for connection in psutil.net_connections()
        if connection.status == psutil.CONN_LISTEN and connection.pid in {process.pid for process in processes}
    }

    assert listening == {("127.0.0.1", airflow.port)}
