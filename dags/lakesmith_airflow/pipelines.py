"""Reads from pipeline folders the little that a DAG needs. Lakesmith checks the rest when a task runs."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, ClassVar

import yaml
from croniter import CroniterError, croniter

from lakesmith_airflow.references import Reference, Table, references

LAYERS = ("bronze", "silver", "gold")

_DEFINITION = "pipeline.yaml"
_MAX_NAME = 128
_PIPELINE_NAME = re.compile(rf"[A-Za-z0-9][A-Za-z0-9_-]{{,{_MAX_NAME - 1}}}")
_TABLE_NAME = re.compile(rf"[A-Za-z0-9][A-Za-z0-9_]{{,{_MAX_NAME - 1}}}")
_NAME_LINE = re.compile(rf"""^name: +["']?({_PIPELINE_NAME.pattern})["']?\s*(#.*)?$""", re.MULTILINE)
_PRESETS = ("@once", "@hourly", "@daily", "@weekly", "@monthly", "@quarterly", "@yearly")
_CRON_FIELDS = 5
_TRUE = ("true", "yes", "on")


@dataclass(frozen=True)
class Transfers:
    """A pipeline's extracts or its exports, with the names of the variables that hold their passwords."""

    password_variables: tuple[str, ...]


@dataclass(frozen=True)
class Pipeline:
    """`follows` and `read_by_others` depend on the other pipelines, and are filled in by `links.linked`."""

    name: str
    folder: Path
    description: str | None
    schedule: str | None
    tables: tuple[Table, ...]
    references: tuple[Reference, ...]
    together: bool = False
    extracts: Transfers | None = None
    exports: Transfers | None = None
    follows: tuple[Table, ...] = ()
    read_by_others: frozenset[Table] = frozenset()

    def layers(self) -> tuple[str, ...]:
        """The stages to run. Without sources there is only gold."""
        return ("gold",) if {table.layer for table in self.tables} == {"gold"} else LAYERS

    def publishing_stage(self, table: Table) -> str:
        """The stage after which readers see the table's new rows."""
        return "gold" if self.together and table.layer == "silver" else table.layer


@dataclass(frozen=True)
class BrokenPipeline:
    name: str
    folder: Path
    problem: str


class _TextLoader(yaml.SafeLoader):
    """Takes scalars as written, as Lakesmith does: `no` and `007` stay text."""

    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {  # type: ignore[misc]
        first: [(tag, pattern) for tag, pattern in resolvers if tag.endswith((":null", ":merge"))]
        for first, resolvers in yaml.SafeLoader.yaml_implicit_resolvers.items()
    }


def find_pipelines(root: Path) -> list[Pipeline | BrokenPipeline]:
    """The pipeline in `root`, or else those in its subfolders. No two of the results have the same name."""
    folders = [root] if _holds_definition(root) else filter(_holds_definition, root.glob("[!.]*"))
    found: dict[str, Pipeline | BrokenPipeline] = {}
    # When a folder is copied and its name: is left as it was, the original keeps its DAG.
    for pipeline in sorted(map(_read, folders), key=lambda each: (each.name != each.folder.name, each.folder)):
        owner = found.get(pipeline.name)
        unique = pipeline if owner is None else _namesake(pipeline, owner.folder)
        while unique.name in found:
            unique = replace(unique, name=unique.name + ".")
        found[unique.name] = unique
    return list(found.values())


def _holds_definition(folder: Path) -> bool:
    return os.path.lexists(folder / _DEFINITION)


def _namesake(pipeline: Pipeline | BrokenPipeline, owner: Path) -> BrokenPipeline:
    # No pipeline's own name has a dot, so this one cannot take the DAG of a third.
    name = f"{pipeline.name}.{_folder_name(pipeline.folder)}"[: _MAX_NAME + 64]
    problem = f"{pipeline.folder / _DEFINITION}: the name {pipeline.name} is taken by {owner}. Choose another."
    return BrokenPipeline(name, pipeline.folder, problem)


def _folder_name(folder: Path) -> str:
    return re.sub(r"[^A-Za-z0-9_-]", "_", folder.name)[:_MAX_NAME]


def _read(folder: Path) -> Pipeline | BrokenPipeline:
    file = folder / _DEFINITION
    text = ""
    try:
        text = file.read_text(encoding="utf-8-sig")
        return _parse(folder, yaml.load(text, _TextLoader))  # noqa: S506 - a SafeLoader
    except yaml.MarkedYAMLError as error:
        # The error's own text quotes the line, which may hold a key.
        line = f" line {error.problem_mark.line + 1}" if error.problem_mark else ""
        problem = f"{file}{line}: this is not valid YAML. Run lakesmith validate on the folder for details."
    except UnicodeDecodeError:
        problem = f"{file}: this is not UTF-8 text. Save it as UTF-8."
    except (OSError, ValueError, RecursionError, yaml.YAMLError) as error:
        problem = f"{file}: {error}"
    written_name = _NAME_LINE.search(text)
    return BrokenPipeline(written_name[1] if written_name else _folder_name(folder), folder, problem)


def _parse(folder: Path, definition: object) -> Pipeline:
    keys = _mapping(definition)
    name = keys.get("name")
    if not isinstance(name, str) or not _PIPELINE_NAME.fullmatch(name):
        raise ValueError("it needs a name of ASCII letters, digits, _ and -, such as name: shop.")
    description = keys.get("description")
    gold = _mapping(keys.get("gold"))
    gold_tables = _gold_tables(folder, gold)
    silver_tables = tuple(_silver_tables(_mapping(keys.get("silver"))))
    sources = _mapping(keys.get("sources"))
    names = zip(LAYERS, (sources, silver_tables, gold_tables), strict=True)
    variables = {str(variable): str(value) for variable, value in _mapping(keys.get("vars")).items()}
    return Pipeline(
        name=name,
        folder=folder,
        description=description if isinstance(description, str) else None,
        schedule=_schedule(keys.get("schedule")),
        tables=tuple(Table(name, layer, str(table)) for layer, tables in names for table in tables),
        references=tuple(found for sql in _queries(folder, gold_tables, gold) for found in references(sql, variables)),
        together=str(keys.get("publish")).lower() == "together",
        extracts=_transfers([_mapping(source).get("extract") for source in sources.values()]),
        exports=_transfers(keys.get("exports")),
    )


def _transfers(written: object) -> Transfers | None:
    """An entry of the wrong form counts too, so that its task reports it."""
    entries = [entry for entry in (written if isinstance(written, list) else [written]) if entry]
    variables = (_mapping(entry).get("password_env") for entry in entries)
    return Transfers(tuple(sorted({name for name in variables if isinstance(name, str)}))) if entries else None


def _schedule(written: object) -> str | None:
    if written is None:
        return None
    schedule = " ".join(written.lower().split()) if isinstance(written, str) else ""
    if schedule in _PRESETS or (len(schedule.split()) == _CRON_FIELDS and _ever_fires(schedule)):
        return schedule
    raise ValueError(
        'schedule must be a cron line that comes to pass, such as "0 3 * * *", or a preset such as @daily.'
    )


def _ever_fires(cron: str) -> bool:
    """Airflow's own check passes 31 February, and the DAG then silently never runs."""
    try:
        croniter(cron).get_next()
    except CroniterError:
        return False
    return True


def _silver_tables(entries: dict[Any, Any]) -> Iterator[str]:
    for name, entry in entries.items():
        yield str(name)
        history = _mapping(entry).get("history")
        if isinstance(history, dict) or str(history).lower() in _TRUE:
            yield f"{name}_history"


def _gold_tables(folder: Path, entries: dict[Any, Any]) -> tuple[str, ...]:
    models = [str(name) for name, entry in entries.items() if _mapping(entry).get("model")]
    names = {*(file.stem for file in folder.glob("gold/*.sql")), *models, *(f"{name}_metrics" for name in models)}
    return tuple(sorted(filter(_TABLE_NAME.fullmatch, names)))


def _queries(folder: Path, tables: tuple[str, ...], entries: dict[Any, Any]) -> Iterator[str]:
    """A file that cannot be read is left for the task to report."""
    for name in tables:
        source = _mapping(_mapping(entries.get(name)).get("model")).get("from")
        if isinstance(source, str):
            yield f"TABLE IDENTIFIER('{source}')"
        with suppress(OSError):
            yield (folder / "gold" / f"{name}.sql").read_text(encoding="utf-8-sig", errors="replace")


def _mapping(value: object) -> dict[Any, Any]:
    return value if isinstance(value, dict) else {}
