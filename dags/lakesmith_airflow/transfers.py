"""The tasks before and after the stages. The stage jars hold neither verb, so they always use the launcher."""

from datetime import UTC, datetime, timedelta
from typing import Any, ClassVar

from airflow.sdk import Context, TriggerRule
from airflow.sdk.exceptions import AirflowSkipException

from lakesmith_airflow.launcher import LauncherTask
from lakesmith_airflow.passwords import password_environment
from lakesmith_airflow.pipelines import Pipeline, Transfers
from lakesmith_airflow.request import Request
from lakesmith_airflow.selection import by_stage
from lakesmith_airflow.settings import Settings
from lakesmith_airflow.stage import time_limit_explained

# A run that is due just before midnight may get its worker just after.
_QUEUE_TIME = timedelta(hours=1)


class _Transfer(LauncherTask):
    verb: ClassVar[str]

    def __init__(self, *, pipeline: Pipeline, settings: Settings, **kwargs: Any) -> None:
        super().__init__(task_id=self.verb, execution_timeout=settings.time_limit, **kwargs)
        self.pipeline = pipeline
        self.settings = settings

    def _transfer(self, context: Context, transfers: Transfers | None, listed_in: str, options: list[str]) -> None:
        """Hands the entries of the result's list `listed_in` to XCom, those of a failure too."""
        command = [self.settings.launcher(), self.verb, *self.settings.arguments(self.pipeline, options)]
        passwords = password_environment(transfers.password_variables if transfers else ())
        with time_limit_explained(f"The {self.verb} task", context):
            result = self.launch(command, passwords)
        context["ti"].xcom_push("return_value", result.transfers(listed_in))
        result.raise_on_failure()


class Extract(_Transfer):
    """Gives no --date: a database shows only its present rows, so they land under the day on which they are read."""

    verb = "extract"

    def execute(self, context: Context) -> None:
        if reason := self.reason_to_skip(context, datetime.now(UTC)):
            raise AirflowSkipException(f"Nothing is extracted, as {reason}. The stages use the files that have landed.")
        self._transfer(context, self.pipeline.extracts, "sources", [])

    def reason_to_skip(self, context: Context, now: datetime) -> str | None:
        run, attempt = context["dag_run"], context["ti"]
        request = Request.of_run(context)
        if request.days or run.run_type == "backfill":
            return "this run is a backfill"
        if request.tables:
            return "this run is for chosen tables"
        # A scheduled run's logical date is the start of its interval, which for today's daily run is yesterday.
        due = (run.run_after if run.run_type == "scheduled" else run.logical_date or run.run_after).astimezone(UTC)
        # Clearing a task gives it all its retries anew. Skipping a retry would turn a failed extract into a success.
        is_retry = attempt.try_number > attempt.max_tries - (self.retries or 0) + 1
        was_queued = not run.clear_number and now - due < _QUEUE_TIME
        if due.date() < now.date() and not (is_retry or was_queued):
            return f"this run is for {due.date()}, and a database shows only today's rows"
        return None


class Export(_Transfer):
    """Runs after a skipped gold too, as it may export silver, and for one of overlapping backfill runs at a time."""

    verb = "export"

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(trigger_rule=TriggerRule.NONE_FAILED, max_active_tis_per_dag=1, **kwargs)

    def execute(self, context: Context) -> None:
        request = Request.of_run(context)
        selected = by_stage(request.tables, self.pipeline)
        if request.tables and not (selected["silver"] or selected["gold"]):
            raise AirflowSkipException("Nothing is exported, as this run is for bronze tables only.")
        self._transfer(context, self.pipeline.exports, "exports", ["--force"] if request.force else [])
