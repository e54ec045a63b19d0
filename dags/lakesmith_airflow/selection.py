"""The parameter `table`, and the part of it that each stage gets: a stage refuses the name of another stage's table."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Self

from airflow.sdk.exceptions import AirflowFailException

from lakesmith_airflow.pipelines import LAYERS, Pipeline

_SELECTOR = re.compile(r"(\+?)(\w+(?:\.\w+)?)(\+?)", re.ASCII)


@dataclass(frozen=True)
class Selector:
    """A value of --table. Its name is one or two words, so it cannot be taken for an option."""

    name: str
    with_inputs: bool
    with_dependants: bool

    @classmethod
    def parse_all(cls, value: object) -> tuple[Self, ...]:
        if value is None:
            return ()
        parts = [_SELECTOR.fullmatch(part.strip()) for part in value.split(",")] if isinstance(value, str) else [None]
        if not all(parts):
            raise AirflowFailException(
                "The parameter table must be names such as orders, +gold.daily or silver.orders+, separated by commas."
            )
        return tuple(cls(part[2], bool(part[1]), bool(part[3])) for part in parts if part)

    def __str__(self) -> str:
        return f"{'+' * self.with_inputs}{self.name}{'+' * self.with_dependants}"

    def layers(self, pipeline: Pipeline) -> set[str]:
        """Those in which it may select a table. Which inputs and dependants there are, the stages work out."""
        names = [
            (name, table.layer) for table in pipeline.tables for name in (table.name, f"{table.layer}.{table.name}")
        ]
        named = [LAYERS.index(layer) for name, layer in names if name.lower() == self.name.lower()]
        if not named:
            nearest = get_close_matches(self.name, [name for name, _ in names], n=1)
            advice = f"Did you mean {nearest[0]}?" if nearest else "Correct the parameter table."
            raise AirflowFailException(f"The pipeline {pipeline.name} has no table {self.name}. {advice}")
        inputs = LAYERS[: max(named)] if self.with_inputs else ()
        dependants = LAYERS[min(named) :] if self.with_dependants else ()
        return {*inputs, *(LAYERS[index] for index in named), *dependants}


def by_stage(selectors: tuple[Selector, ...], pipeline: Pipeline) -> dict[str, tuple[Selector, ...]]:
    stages = {layer: tuple(each for each in selectors if layer in each.layers(pipeline)) for layer in LAYERS}
    if pipeline.together and stages["silver"] and not stages["gold"]:
        raise AirflowFailException(
            "With publish: together only the gold stage publishes, and the parameter table does not reach it. "
            f"Add the dependants, as in {stages['silver'][0]}+."
        )
    return stages
