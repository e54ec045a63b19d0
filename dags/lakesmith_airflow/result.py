"""The object that a command prints under --json, and what it means for the task."""

import json
from dataclasses import dataclass
from typing import Any, Self

from airflow.sdk.exceptions import AirflowException, AirflowFailException

from lakesmith_airflow.masking import masked

_WRONG_DEFINITION = 2
_DATA_REFUSED = 3
_COUNTS = ("read", "kept", "rejected", "duplicates", "deleted")


@dataclass(frozen=True)
class Result:
    exit_code: int
    error: str | None
    printed: dict[str, Any]

    @classmethod
    def parse(cls, line: str) -> Self | None:
        """None for any other line of output."""
        try:
            printed = json.loads(line) if line.startswith("{") else {}
        except ValueError:
            return None
        if not {"status", "exit_code"} <= printed.keys():
            return None
        return cls(printed["exit_code"], printed.get("error"), printed)

    def transfers(self, listed_in: str) -> list[dict[str, Any]]:
        """The entries of an extract or an export. Their errors and notes may quote a driver, and stay in the log."""
        return [
            {key: value for key, value in entry.items() if key not in ("error", "notes")}
            for entry in self.printed.get(listed_in, ())
        ]

    def counts(self, layer: str) -> dict[str, dict[str, Any]]:
        """By the name of each table in the layer: what was done to it, and its row counts."""
        return {
            table["name"]: {key: table[key] for key in ("action", *_COUNTS, "partitions", "seconds") if key in table}
            for table in self.printed.get("tables", ())
            if table["layer"] == layer
        }

    def raise_on_failure(self) -> None:
        """A wrong definition or refused data would fail again, so Airflow is told not to retry those."""
        message = masked(self.error or f"Lakesmith ended with exit code {self.exit_code}. Its output is above.")
        if self.exit_code in (_WRONG_DEFINITION, _DATA_REFUSED):
            raise AirflowFailException(message)
        if self.exit_code != 0:
            raise AirflowException(message)
