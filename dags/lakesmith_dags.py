"""One Airflow DAG for each Lakesmith pipeline folder: bronze >> silver >> gold, between any extract and export."""

import sys
from datetime import timedelta
from pathlib import Path
from typing import Any

from airflow import __version__ as airflow_version

# This comes first, because on an older Airflow the imports below fail without saying why.
if [int(number) for number in airflow_version.split(".")[:2]] < [3, 2]:
    raise ImportError(f"Lakesmith's DAGs need Airflow 3.2 or later, and this is {airflow_version}. Upgrade Airflow.")

from airflow.sdk import DAG, Asset, AssetAny, BaseOperator, CronDataIntervalTimetable, TriggerRule, chain

# Airflow puts only the top of its DAG folder on the path, and this folder may have been linked or copied below that.
sys.path.append(str(Path(__file__).resolve().parent))

from lakesmith_airflow.launcher import LauncherStage
from lakesmith_airflow.links import linked
from lakesmith_airflow.pipelines import LAYERS, BrokenPipeline, Pipeline, find_pipelines
from lakesmith_airflow.request import parameters
from lakesmith_airflow.settings import Settings
from lakesmith_airflow.stage import BrokenStage, Stage
from lakesmith_airflow.transfers import Export, Extract

RETRIES = {"retries": 4, "retry_delay": timedelta(seconds=30), "retry_exponential_backoff": 2}

Schedule = CronDataIntervalTimetable | AssetAny | str | None


def timetable(schedule: str | None) -> Schedule:
    # Given as bare text, a cron line has empty data intervals, which leave a backfill nothing to rebuild.
    if schedule is None or schedule == "@once":
        return schedule
    return CronDataIntervalTimetable(schedule, timezone="UTC")


def schedule_of(pipeline: Pipeline) -> Schedule:
    # Waiting for all of them would hold an hourly input back for a monthly one.
    if pipeline.follows:
        return AssetAny(*(Asset(str(table)) for table in pipeline.follows))
    return timetable(pipeline.schedule)


def new_dag(name: str, description: str | None, schedule: Schedule, *tags: str) -> DAG:
    return DAG(
        dag_id=f"lakesmith_{name}",
        description=description,
        doc_md=description and f"{description}\n",  # Text that ends in .md would be taken for a file to read.
        schedule=schedule,
        catchup=False,
        max_active_runs=1,
        params=parameters(),
        default_args={"owner": "lakesmith", **RETRIES},
        tags={"lakesmith", *tags},
    )


def stage_task(stage: Stage) -> BaseOperator:
    common: dict[str, Any] = {
        "task_id": stage.layer,
        "outlets": list(stage.assets().values()),
        "execution_timeout": stage.settings.time_limit,
    }
    if stage.layer == "bronze" and stage.pipeline.extracts:
        # A skipped extract must not skip the stages.
        common["trigger_rule"] = TriggerRule.NONE_FAILED
    if stage.settings.spark_connection is None:
        return LauncherStage(stage=stage, **common)
    # Imported here, so that an Airflow without the Spark provider can use the launcher.
    from lakesmith_airflow.spark_submit import SparkSubmitStage  # noqa: PLC0415

    return SparkSubmitStage(stage=stage, conn_id=stage.settings.spark_connection, **common)


def pipeline_dag(pipeline: Pipeline, settings: Settings) -> DAG:
    with new_dag(pipeline.name, pipeline.description, schedule_of(pipeline)) as dag:
        chain(
            *([Extract(pipeline=pipeline, settings=settings)] if pipeline.extracts else []),
            *(stage_task(Stage(layer, pipeline, settings)) for layer in pipeline.layers()),
            *([Export(pipeline=pipeline, settings=settings)] if pipeline.exports else []),
        )
    return dag


def broken_dag(pipeline: BrokenPipeline) -> DAG:
    """Stands in for a pipeline that cannot be read.

    Raising would hide every DAG of this file, and leaving the pipeline out would stop its runs with no alert. So it
    keeps its DAG, which fails daily with the cause.
    """
    with new_dag(pipeline.name, pipeline.problem, timetable("@daily"), "broken") as dag:
        chain(*(BrokenStage(task_id=layer, problem=pipeline.problem) for layer in LAYERS))
    return dag


def all_dags(settings: Settings) -> list[DAG]:
    return [
        pipeline_dag(pipeline, settings) if isinstance(pipeline, Pipeline) else broken_dag(pipeline)
        for pipeline in linked(find_pipelines(settings.pipelines))
    ]


globals().update({dag.dag_id: dag for dag in all_dags(Settings.from_environment())})
