"""What one DAG run asks Lakesmith to do."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from typing import Any, Self

from airflow.sdk import Context, Param
from airflow.sdk.exceptions import AirflowFailException

from lakesmith_airflow.selection import Selector

# TriggerDagRunOperator and other callers put the parent run's lineage under this key, for Airflow itself to read.
_AIRFLOW_KEYS = {"openlineage"}


def parameters() -> dict[str, Any]:
    """The fields of Airflow's trigger form. Airflow refuses a run whose values do not fit them."""
    day: dict[str, Any] = {"type": ["null", "string"], "format": "date"}
    return {
        "from": Param(None, "First day to rebuild. Leave both days empty to process whatever is new.", **day),
        "to": Param(None, "Last day to rebuild, included.", **day),
        "force": Param(False, "Redo work although nothing has changed.", type="boolean"),
        "table": Param(
            None,
            "Only these tables, separated by commas. +gold.daily adds its inputs, and silver.orders+ its dependants.",
            type=["null", "string"],
        ),
    }


@dataclass(frozen=True)
class Days:
    """Both ends are included."""

    first: date
    last: date

    @classmethod
    def touched_by(cls, start: datetime, end: datetime) -> Self:
        """The UTC days that a data interval touches. Its end is excluded."""
        last_moment = max(start, end - timedelta(microseconds=1))
        return cls(start.astimezone(UTC).date(), last_moment.astimezone(UTC).date())


@dataclass(frozen=True)
class Request:
    """Rebuild `days`, or without them process whatever is new: in `tables`, or without them in all."""

    days: Days | None
    force: bool
    tables: tuple[Selector, ...] = ()

    @classmethod
    def of_run(cls, context: Context) -> Self:
        run = context["dag_run"]
        start, end = run.data_interval_start, run.data_interval_end
        interval = Days.touched_by(start, end) if run.run_type == "backfill" and start and end else None
        return cls.parse(run.conf or {}, interval)

    @classmethod
    def parse(cls, values: Mapping[str, object], backfill_interval: Days | None = None) -> Self:
        """Checks the values anew: Airflow passes unknown keys, and can be set to pass everything."""
        if unknown := sorted(values.keys() - parameters().keys() - _AIRFLOW_KEYS):
            known = "from, to, force and table"
            raise AirflowFailException(f"Unknown parameter {unknown[0]!r}. The parameters are {known}.")
        force = values.get("force", False)
        if not isinstance(force, bool):
            raise AirflowFailException("The parameter force must be true or false.")
        tables = Selector.parse_all(values.get("table"))
        first, last = _day(values, "from"), _day(values, "to")
        if first is None and last is None:
            return cls(backfill_interval, force, tables)
        if first is None or last is None:
            raise AirflowFailException("Give both from and to, or neither. For one day, give it as both.")
        if first > last:
            raise AirflowFailException(f"from ({first}) is after to ({last}). Swap them.")
        return cls(Days(first, last), force, tables)

    @property
    def verb(self) -> str:
        return "backfill" if self.days else "run"

    def options(self) -> list[str]:
        days = ["--from", self.days.first.isoformat(), "--to", self.days.last.isoformat()] if self.days else []
        tables = ["--table", ",".join(map(str, self.tables))] if self.tables else []
        return [*days, *tables, *(["--force"] if self.force else [])]


def _day(values: Mapping[str, object], name: str) -> date | None:
    value = values.get(name)
    if value is None:
        return None
    if isinstance(value, str) and re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", value):
        with suppress(ValueError):
            return date.fromisoformat(value)
    raise AirflowFailException(f"The parameter {name} must be a day such as 2024-03-31.")
