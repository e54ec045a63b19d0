"""Drives the PostgreSQL that infra/services starts."""

import os
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from local_airflow import CHECKOUT, free_port


class Postgres:
    def __init__(self, settings_file):
        self.settings = dict(line.removeprefix("export ").split("=") for line in settings_file.read_text().splitlines())
        self.url = "jdbc:postgresql://{PGHOST}:{PGPORT}/{PGDATABASE}".format(**self.settings)
        self.password = self.settings["PGPASSWORD"]

    def sql(self, statement):
        environment = {"PATH": os.environ["PATH"], **self.settings}
        return subprocess.check_output(["psql", "-XAtq", "-c", statement], env=environment, text=True).strip()


@contextmanager
def local_postgres(home):
    # Root's server runs as another user, who cannot enter pytest's folders.
    with tempfile.TemporaryDirectory() as data:
        settings = {"SERVICES_HOME": str(home), "POSTGRES_HOME": data, "POSTGRES_PORT": str(free_port())}

        def services(*arguments):
            command = [CHECKOUT / "infra" / "services", *arguments]
            return subprocess.run(command, env={**os.environ, **settings}, capture_output=True, text=True, check=False)

        try:
            started = services("start", "postgres")
            if "Found no PostgreSQL" in started.stderr:
                pytest.skip("PostgreSQL is not installed")
            assert started.returncode == 0, started.stderr
            assert "postgres: running" in services("status").stdout
            yield Postgres(home / "postgres.env")
        finally:
            services("stop")
        assert not (Path(data) / "data" / "postmaster.pid").exists(), "The server did not shut down"
