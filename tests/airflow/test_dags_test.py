"""`airflow dags test`, with the real engine, in both launch modes."""

import fcntl
import json
import os
import sys
from pathlib import Path

import pytest

from local_airflow import CHECKOUT, LocalAirflow, copy_shop, edit, rows

SPARK_HOME = os.environ.get("LAKESMITH_TEST_SPARK_HOME", "")
SPARK_SUBMIT = {
    "LAKESMITH_SPARK_CONN": "local_spark",
    "AIRFLOW_CONN_LOCAL_SPARK": json.dumps({"conn_type": "spark", "host": "local[2]"}),
    "SPARK_HOME": SPARK_HOME,
    "SPARK_LOCAL_IP": "127.0.0.1",
    "PATH": f"{Path(SPARK_HOME, 'bin')}{os.pathsep}{os.environ['PATH']}",
}
needs_spark = pytest.mark.skipif(not SPARK_HOME, reason="LAKESMITH_TEST_SPARK_HOME is not set")

# The worst stage to stop: at first it takes the lock and hangs, deaf to SIGTERM. Later it needs that lock at once.
HANGING_STAGE = """
import fcntl, pathlib, signal, time

lock = pathlib.Path(__file__).with_name("lock")
first = not lock.exists()
with lock.open("w") as held:
    fcntl.lockf(held, fcntl.LOCK_EX | fcntl.LOCK_NB)
    if first:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        time.sleep(120)
"""


@pytest.fixture(scope="module")
def airflow(tmp_path_factory):
    return LocalAirflow(tmp_path_factory.mktemp("airflow"), AIRFLOW__CORE__MAX_TASK_RETRY_DELAY="1")


@needs_spark
def test_the_liquor_dag_fills_the_lake(airflow, tmp_path):
    lake = tmp_path / "a {{ lake }}; $HOME"

    done = airflow.command("dags", "test", "lakesmith_liquor", LAKESMITH_LAKE=str(lake), **SPARK_SUBMIT)

    assert done.returncode == 0, done.stdout
    assert done.stdout.count("spark-submit --master local[2]") == 3
    gold = {table.name: rows(table) for table in (lake / "gold" / "liquor").iterdir()}
    assert set(gold) == {file.stem for file in CHECKOUT.glob("pipelines/liquor/gold/*.sql")}
    assert all(gold.values())
    sales = len(rows(lake / "silver" / "liquor" / "sales"))
    assert sum(day["sales"] for day in gold["daily_sales"]) == sales
    assert airflow.latest_counts("silver")["sales"]["kept"] == sales


@needs_spark
def test_a_wrong_definition_is_submitted_only_once(airflow, tmp_path):
    edit(copy_shop(tmp_path) / "pipeline.yaml", "key: [id]", "kee: [id]")
    where = {"LAKESMITH_PIPELINES": str(tmp_path), "LAKESMITH_LAKE": str(tmp_path / "lake")}

    done = airflow.command("dags", "test", "lakesmith_shop", **where, **SPARK_SUBMIT)

    assert done.returncode != 0
    assert done.stdout.count("Spark-Submit cmd") == 1
    assert 'AirflowFailException: pipeline.yaml line 15: unknown key "kee"' in done.stdout


def test_a_busy_lock_is_retried(airflow, tmp_path):
    lake = tmp_path / "a {{ lake }}; $HOME"
    lock = lake / "_lakesmith" / "liquor" / "lock" / "lock"
    lock.parent.mkdir(parents=True)

    with lock.open("w") as held:
        fcntl.lockf(held, fcntl.LOCK_EX)
        done = airflow.command("dags", "test", "lakesmith_liquor", LAKESMITH_LAKE=str(lake), LAKESMITH_LOCK_WAIT="0s")

    assert done.returncode != 0
    assert done.stdout.count("lakesmith run") == 5
    assert "AirflowException: Another run holds this pipeline's lock" in done.stdout


@pytest.mark.parametrize(("program", "mode"), [("lakesmith", {}), ("spark-submit", SPARK_SUBMIT)])
def test_a_stage_that_hangs_is_ended_at_the_time_limit_and_the_retry_gets_its_lock(airflow, tmp_path, program, mode):
    (tmp_path / "stage.py").write_text(HANGING_STAGE)
    # A site's wrapper, which stays between the task and the stage.
    (tmp_path / program).write_text(f'#!/bin/sh\n"{sys.executable}" "{tmp_path}/stage.py"\nexit $?\n')
    (tmp_path / program).chmod(0o755)
    settings = {**mode, "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}", "LAKESMITH_TIME_LIMIT": "2s"}
    bronze_alone = ("dags", "test", "lakesmith_liquor", "--mark-success-pattern", "silver|gold")

    done = airflow.command(*bronze_alone, LAKESMITH_LAKE=str(tmp_path / "lake"), **settings)

    assert done.returncode == 0, done.stdout
    assert "The bronze stage reached its time limit of 0:00:02 and is stopped" in done.stdout
    assert "BlockingIOError" not in done.stdout


def test_a_missing_connection_submits_nothing(airflow, tmp_path):
    done = airflow.command(
        "dags", "test", "lakesmith_liquor", LAKESMITH_LAKE=str(tmp_path), LAKESMITH_SPARK_CONN="absent"
    )

    assert done.returncode != 0
    assert "names the connection absent, which Airflow does not have" in done.stdout
    assert "Spark-Submit cmd" not in done.stdout
