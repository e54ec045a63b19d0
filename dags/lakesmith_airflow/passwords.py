"""Finds the passwords that a pipeline names in password_env. Only a running task asks, so Airflow stores none."""

import os
from collections.abc import Iterable
from contextlib import suppress

from airflow.sdk import BaseHook, Variable
from airflow.sdk.exceptions import AirflowFailException, AirflowNotFoundException

from lakesmith_airflow.masking import hide


def password_environment(names: Iterable[str]) -> dict[str, str]:
    """The variables for Lakesmith's process. Their values are masked in the task's log from here on."""
    passwords = {name: _find(name) for name in names}
    for password in passwords.values():
        hide(password)
    return passwords


def _find(name: str) -> str:
    if password := os.environ.get(name):
        return password
    with suppress(AirflowNotFoundException):
        if password := BaseHook.get_connection(name).password:
            return password
    if password := Variable.get(name, default=None):
        return str(password)
    raise AirflowFailException(
        f"password_env names {name}, which this worker does not find. Set it in the worker's environment, "
        f"or add an Airflow connection with the id {name} and that password, or an Airflow variable {name}."
    )
