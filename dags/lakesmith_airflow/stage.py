"""What a stage's task does, however it launches Lakesmith."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from airflow.sdk import Asset, BaseOperator, Context
from airflow.sdk.exceptions import AirflowFailException, AirflowSkipException, AirflowTaskTimeout

from lakesmith_airflow.pipelines import LAYERS, Pipeline
from lakesmith_airflow.references import Table
from lakesmith_airflow.request import Request
from lakesmith_airflow.result import Result
from lakesmith_airflow.selection import by_stage
from lakesmith_airflow.settings import Settings

_LOG = logging.getLogger(__name__)


@contextmanager
def time_limit_explained(work: str, context: Context) -> Iterator[None]:
    try:
        yield
    except AirflowTaskTimeout:
        # Airflow answers this exception with the operator's on_kill. Its own message is only "Timeout".
        raise AirflowTaskTimeout(
            f"{work} reached its time limit of {context['task'].execution_timeout} and is stopped. "
            "If it needs longer, raise LAKESMITH_TIME_LIMIT, such as to 12h."
        ) from None


@dataclass(frozen=True)
class Stage:
    layer: str
    pipeline: Pipeline
    settings: Settings

    def assets(self) -> dict[Table, Asset]:
        """The tables that this stage publishes for other DAGs to follow: gold, and any that another pipeline reads.

        The lake is no part of an asset: Airflow fails a task whose asset keeps its name and changes its URI.
        """
        return {
            table: Asset(str(table))
            for table in self.pipeline.tables
            if self.pipeline.publishing_stage(table) == self.layer
            and (table.layer == "gold" or table in self.pipeline.read_by_others)
        }

    def arguments(self, request: Request) -> list[str]:
        return self.settings.arguments(self.pipeline, request.options())

    def run(self, context: Context, launch: Callable[[Request], Result]) -> None:
        """Launches the stage and hands its row counts to XCom, those of a failed stage too."""
        request = Request.of_run(context)
        selected = by_stage(request.tables, self.pipeline)
        tables = selected[self.layer]
        if request.tables and not tables:
            # A skipped task updates no asset, but would skip the later stages too.
            if not any(selected[layer] for layer in LAYERS[LAYERS.index(self.layer) :]):
                raise AirflowSkipException(f"The parameter table selects nothing in {self.layer} or after it.")
            _LOG.info("The parameter table selects nothing in %s.", self.layer)
            result = Result(0, None, {})
        else:
            with time_limit_explained(f"The {self.layer} stage", context):
                result = launch(replace(request, tables=tables))
        context["ti"].xcom_push("return_value", result.counts(self.layer))
        result.raise_on_failure()
        for table, asset in self.assets().items():
            location = f"{self.settings.lake}/{table.layer}/{self.pipeline.name}/{table.name}"
            counts = result.counts(table.layer).get(table.name, {"action": "skipped"} if request.tables else {})
            context["outlet_events"][asset].extra = {"location": location, **counts}


class BrokenStage(BaseOperator):
    """Fails at once, with the reason why its pipeline cannot be read."""

    def __init__(self, *, problem: str, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.problem = problem

    def execute(self, context: Context) -> None:  # noqa: ARG002 - Airflow passes it by name
        raise AirflowFailException(self.problem)
