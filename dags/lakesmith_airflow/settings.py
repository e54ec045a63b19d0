"""Everything that the DAGs take from the environment."""

import os
import re
import shutil
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import Self

from airflow.sdk import conf
from airflow.sdk.exceptions import AirflowFailException

from lakesmith_airflow.pipelines import Pipeline

_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:/")
_URI_WITH_PASSWORD = re.compile(r"(?!hdfs:)[^:]+://[^/:]*:.*@")
# The form of the launcher's --wait.
_DURATION = re.compile(r"([0-9]{1,5})\s*(s|sec|m|min|h|d)?")
_UNIT_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400}
_DEFAULT_TIME_LIMIT = timedelta(hours=6)


class SettingsError(ValueError):
    """A setting is wrong for every pipeline. Airflow shows it as an import error."""


@dataclass(frozen=True)
class Settings:
    """`home` is a checkout or an unpacked release. `lake` and `raw_zone` are absolute paths or URIs."""

    home: Path
    pipelines: Path
    lake: str
    raw_zone: str | None
    spark_connection: str | None
    lock_wait: str
    time_limit: timedelta | None

    @classmethod
    def from_environment(cls) -> Self:
        home = _folder("LAKESMITH_HOME", Path(__file__).resolve().parents[2])
        return cls(
            home=home,
            pipelines=_folder("LAKESMITH_PIPELINES", home / "pipelines"),
            lake=_location("LAKESMITH_LAKE") or str(home / "lake"),
            raw_zone=_location("LAKESMITH_RAW_ZONE"),
            spark_connection=os.environ.get("LAKESMITH_SPARK_CONN") or None,
            lock_wait=os.environ.get("LAKESMITH_LOCK_WAIT") or "10m",
            time_limit=_time_limit(),
        )

    def arguments(self, pipeline: Pipeline, options: list[str]) -> list[str]:
        """Those that the verbs and the stage jars have in common, around `options`."""
        raw = ["--raw", f"{self.raw_zone}/{pipeline.name}"] if self.raw_zone else []
        return [str(pipeline.folder), "--lake", self.lake, *raw, *options, "--wait", self.lock_wait, "--json"]

    def launcher(self) -> str:
        folders = [*os.get_exec_path(), str(self.home / "bin"), str(self.home)]
        found = shutil.which("lakesmith", path=os.pathsep.join(folders))
        if found is None:
            why = "The stage jars can neither extract nor export, so this task needs it. " * bool(self.spark_connection)
            raise AirflowFailException(
                f"There is no lakesmith on this worker's PATH or in {self.home}. {why}"
                "Put it on PATH, or set LAKESMITH_HOME to the folder that Lakesmith is installed in."
            )
        return found

    def stage_jar(self, layer: str) -> Path:
        name = f"lakesmith-{layer}.jar"
        for folder in (self.home / "stages" / layer / "target", self.home / "stages"):
            if (folder / name).is_file():
                return folder / name
        raise AirflowFailException(
            f"There is no {name} under {self.home / 'stages'}. "
            "Build it with mvn package, or set LAKESMITH_HOME to the folder that Lakesmith is installed in."
        )


def _time_limit() -> timedelta | None:
    written = os.environ.get("LAKESMITH_TIME_LIMIT", "").strip().lower()
    if not written:
        return conf.gettimedelta("core", "default_task_execution_timeout") or _DEFAULT_TIME_LIMIT
    if written == "none":
        return None
    match = _DURATION.fullmatch(written)
    if match is None or int(match[1]) == 0:
        raise SettingsError(
            f"LAKESMITH_TIME_LIMIT is {written!r}, which is not a length of time above zero. "
            "Write it like 90m, 12h or 2d, or as none for no limit."
        )
    return timedelta(seconds=int(match[1]) * _UNIT_SECONDS[(match[2] or "s")[0]])


def _folder(variable: str, default: Path) -> Path:
    location = _location(variable) or str(default)
    if not Path(location).is_dir():
        raise SettingsError(f"{location} is not a folder on this machine. Set {variable} to one that is.")
    return Path(location)


def _location(variable: str) -> str | None:
    value = os.environ.get(variable)
    if not value:
        return None
    if _URI_WITH_PASSWORD.match(value):
        raise SettingsError(
            f"{variable} holds a password, which Airflow would store and show. "
            "Remove it, and give the keys in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY."
        )
    return value.rstrip("/") if _URI.match(value) else str(Path(value).expanduser().absolute())
