"""Drives the Airflow that infra/airflow starts, through its command line and its REST API."""

import json
import os
import shutil
import socket
import sqlite3
import subprocess
import time
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import httpx
from deltalake import DeltaTable

CHECKOUT = Path(__file__).resolve().parents[2]
SCRIPT = CHECKOUT / "infra" / "airflow"
PATIENCE_SECONDS = 600
NO_DATABASE = "jdbc:sqlite:none.db"


def copy_shop(pipelines, name="shop"):
    folder = shutil.copytree(Path(__file__).parent / "shop", pipelines / name)
    edit(folder / "pipeline.yaml", "name: shop", f"name: {name}")
    return folder


def copy_database_shop(pipelines):
    """The shop as `database`, with no schedule. It extracts from and exports to the URL in its variable `db`."""
    definition = copy_shop(pipelines, "database") / "pipeline.yaml"
    login = "user: lakesmith, password_env: SHOP_LOGIN"
    exports = f'exports: [{{table: gold.daily, to: "${{db}}", as: daily, {login}}}]'
    edit(definition, 'schedule: "@daily"', f"vars:\n  db: {NO_DATABASE}\n{exports}")
    edit(definition, '"*.csv"', f'"{{date}}/*"\n    extract: {{url: "${{db}}", table: orders, {login}}}')
    return definition.parent


def write_mart(pipelines, sql, name="mart", more=""):
    """A pipeline with no sources and one gold table, `answer`."""
    (pipelines / name / "gold").mkdir(parents=True, exist_ok=True)
    (pipelines / name / "pipeline.yaml").write_text(f"name: {name}\n{more}")
    (pipelines / name / "gold" / "answer.sql").write_text(sql)


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))


def rows(table):
    return DeltaTable(table).to_pyarrow_dataset().to_table().to_pylist()


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


class LocalAirflow:
    def __init__(self, home, **settings):
        self.home = home
        self.port = free_port()
        self.environment = {**os.environ, "AIRFLOW_HOME": str(home), "AIRFLOW_PORT": str(self.port), **settings}
        self.script = None
        self.client = httpx.Client(base_url=f"http://127.0.0.1:{self.port}", timeout=60, trust_env=False)

    def command(self, *arguments, **settings):
        return subprocess.run(
            [SCRIPT, *arguments],
            env={**self.environment, **settings},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=PATIENCE_SECONDS,
            check=False,
        )

    def latest_counts(self, task):
        """From the database, for when no API server runs."""
        with closing(sqlite3.connect(self.home / "airflow.db")) as database:
            query = "SELECT value FROM xcom WHERE task_id = ? AND key = 'return_value' ORDER BY timestamp DESC"
            return json.loads(database.execute(query, [task]).fetchone()[0])

    @contextmanager
    def running(self):
        with subprocess.Popen([SCRIPT], env=self.environment) as self.script, self.client:
            try:
                self.client.headers["Authorization"] = "Bearer " + self.wait_for(self._sign_in)
                self.wait_for(lambda: self.api("GET", "dags")["dags"])
                yield self
            finally:
                self.script.terminate()

    def password(self):
        return json.loads((self.home / "passwords.json").read_text())["admin"]

    def _sign_in(self):
        with suppress(FileNotFoundError, json.JSONDecodeError, httpx.TransportError):
            answer = self.client.post("/auth/token", json={"username": "admin", "password": self.password()})
            return answer.json().get("access_token")

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (value := condition()):
            assert self.script.poll() is None, f"Airflow has stopped; see {self.home}/logs"
            assert time.monotonic() < deadline, f"Airflow never got there; see {self.home}/logs"
            time.sleep(1)
        return value

    def api(self, method, path, body=None):
        answer = self.client.request(method, f"/api/v2/{path}", json=body)
        assert answer.is_success, answer.text
        return answer.json()

    def unpause(self, dag):
        self.wait_for(lambda: self.client.get(f"/api/v2/dags/{dag}").is_success)
        self.api("PATCH", f"dags/{dag}", {"is_paused": False})

    def runs(self, dag, run_type):
        found = self.api("GET", f"dags/{dag}/dagRuns?run_type={run_type}&order_by=id")["dag_runs"]
        return [Run(self, dag, run["dag_run_id"]) for run in found]

    def trigger(self, dag, conf=None):
        self.unpause(dag)
        run = self.api("POST", f"dags/{dag}/dagRuns", {"logical_date": None, "conf": conf or {}})
        return Run(self, dag, run["dag_run_id"])

    def record_success(self, dag, start, end):
        """Gives an interval a run that has succeeded, without taking the time to run it."""
        self.api("PATCH", f"dags/{dag}", {"is_paused": True})
        interval = {"logical_date": start, "data_interval_start": start, "data_interval_end": end}
        run = self.api("POST", f"dags/{dag}/dagRuns", interval)
        self.api("PATCH", f"dags/{dag}/dagRuns/{run['dag_run_id']}", {"state": "success"})
        self.unpause(dag)


class Run:
    def __init__(self, airflow, dag, run_id):
        self.airflow = airflow
        self.dag = dag
        self.run_id = run_id
        self.path = f"dags/{dag}/dagRuns/{run_id}"

    def details(self):
        return self.airflow.api("GET", self.path)

    def outcome(self):
        """Waits for the run to end, and gives each task's state and number of tries."""
        self.airflow.wait_for(lambda: self.details()["state"] in ("success", "failed"))
        tasks = self.airflow.api("GET", f"{self.path}/taskInstances")["task_instances"]
        return {task["task_id"]: (task["state"], task["try_number"]) for task in tasks}

    def counts(self, task):
        return self.airflow.api("GET", f"{self.path}/taskInstances/{task}/xcomEntries/return_value")["value"]

    def clear(self, task):
        body = {"dag_run_id": self.run_id, "task_ids": [task], "dry_run": False, "only_failed": False}
        self.airflow.api("POST", f"dags/{self.dag}/clearTaskInstances", body)

    def log(self, task, attempt=1):
        folder = self.airflow.home / "logs" / f"dag_id={self.dag}" / f"run_id={self.run_id}" / f"task_id={task}"
        return (folder / f"attempt={attempt}.log").read_text()
