"""Runs a stage by submitting its jar to Spark."""

import os
import shutil
from collections.abc import Iterator
from typing import Any

from airflow.providers.apache.spark.hooks.spark_submit import SparkSubmitHook
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from airflow.sdk import BaseHook, Context
from airflow.sdk.exceptions import AirflowException, AirflowFailException, AirflowNotFoundException

from lakesmith_airflow import openlineage
from lakesmith_airflow.masking import masked
from lakesmith_airflow.processes import ProcessTree
from lakesmith_airflow.request import Request
from lakesmith_airflow.result import Result
from lakesmith_airflow.stage import Stage


class _ResultHook(SparkSubmitHook):
    """Picks the stage's result out of spark-submit's output, which the provider only logs, and masks that output."""

    result: Result | None = None

    def __init__(self, *, lineage: dict[str, str], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._lineage = lineage

    def submit(self, application: str = "", **kwargs: Any) -> str | None:
        """The provider's own env_vars would put the values on the command line, or be refused in cluster mode."""
        with openlineage.submit_environment(self._lineage, self._connection["master"]) as added:
            return super().submit(application, env={**os.environ, **added}, **kwargs)

    def on_kill(self) -> None:
        """The provider stops a driver on the cluster, but here kills only its own child, and does not wait for it."""
        processes = ProcessTree(self._submit_sp)
        try:
            super().on_kill()
        finally:
            processes.end()

    def _process_spark_submit_log(self, itr: Iterator[Any]) -> None:
        super()._process_spark_submit_log(map(self._notice, itr))

    def _notice(self, line: str) -> str:
        self.result = Result.parse(line) or self.result
        return masked(line)


class SparkSubmitStage(SparkSubmitOperator):
    """In cluster deploy mode the result stays in the driver's log, so there are no counts and failures are retried."""

    custom_operator_name = "spark-submit"

    def __init__(self, *, stage: Stage, **kwargs: Any) -> None:
        # A retry submits anew and does not look for the earlier driver: the pipeline's lock keeps the two apart.
        super().__init__(name=f"lakesmith-{stage.pipeline.name}-{stage.layer}", durable=False, **kwargs)
        self.stage = stage

    def execute(self, context: Context) -> None:
        self.stage.run(context, lambda request: self._submit(request, context))

    def _submit(self, request: Request, context: Context) -> Result:
        self._require_spark()
        # Set only now, after Airflow has rendered these fields, so that no path is taken for a template.
        self.application = str(self.stage.settings.stage_jar(self.stage.layer))
        self.application_args = self.stage.arguments(request)
        self._hook = hook = _ResultHook(
            lineage=openlineage.variables(context["ti"]),
            conn_id=self._conn_id,
            name=self.name,
            conf=self.conf,
            application_args=self.application_args,
        )
        try:
            super().execute(context)
        except AirflowException:
            if hook.result is None or hook.result.exit_code == 0:
                raise
        return hook.result or Result(0, None, {})

    def _require_spark(self) -> None:
        """Without its connection the provider would submit to YARN."""
        try:
            connection = BaseHook.get_connection(self._conn_id)
        except AirflowNotFoundException:
            raise AirflowFailException(
                f"LAKESMITH_SPARK_CONN names the connection {self._conn_id}, which Airflow does not have. "
                "Add it with the type spark and the master as its host, such as spark://host:7077 or local[*]."
            ) from None
        binary = connection.extra_dejson.get("spark-binary", "spark-submit")
        if shutil.which(binary) is None:
            raise AirflowFailException(f"There is no {binary} on this worker's PATH. Add the bin folder of Spark 3.5.")
