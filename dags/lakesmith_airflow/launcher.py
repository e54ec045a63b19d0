"""Runs a task through the lakesmith command."""

import os
import shlex
import subprocess
import tempfile
from dataclasses import replace
from typing import Any

from airflow.sdk import BaseOperator, Context

from lakesmith_airflow import openlineage
from lakesmith_airflow.masking import masked
from lakesmith_airflow.processes import ProcessTree
from lakesmith_airflow.request import Request
from lakesmith_airflow.result import Result
from lakesmith_airflow.stage import Stage


class LauncherTask(BaseOperator):
    """Starts the launcher with no shell, and streams its progress to the task log.

    BashOperator would not do: it takes one unescaped string, and mixes the result with the progress.
    """

    custom_operator_name = "lakesmith"

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._process: subprocess.Popen[bytes] | None = None

    def on_kill(self) -> None:
        ProcessTree(self._process).end()

    def launch(self, command: list[str], variables: dict[str, str]) -> Result:
        self.log.info("Running %s", shlex.join(command))
        environment = {**os.environ, **variables}
        # The result goes to a file, because a second pipe could fill up while the first is being read.
        with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, env=environment
            )
            for line in self._process.stderr or ():
                self.log.info("%s", masked(line.decode(errors="replace").rstrip()))
            exit_code = self._process.wait()
            output.seek(0)
            printed = next(filter(None, map(Result.parse, output)), None)
        return replace(printed, exit_code=exit_code) if printed else Result(exit_code, None, {})


class LauncherStage(LauncherTask):
    def __init__(self, *, stage: Stage, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.stage = stage

    def execute(self, context: Context) -> None:
        self.stage.run(context, lambda request: self._launch_stage(request, context))

    def _launch_stage(self, request: Request, context: Context) -> Result:
        stage = self.stage
        command = [stage.settings.launcher(), request.verb, *stage.arguments(request), "--stage", stage.layer]
        return self.launch(command, openlineage.variables(context["ti"]))
