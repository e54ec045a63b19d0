"""Keeps the worker's credentials out of logs, whichever program prints them.

Airflow's mask_secret is not enough: the local executor copies task logs to the scheduler's output unmasked.
"""

import os
import re
from functools import cache

_SECRET_NAME = re.compile(r"secret(?!s)|token|password|(access|account|api)[._]key", re.IGNORECASE)
# The JVM echoes JAVA_TOOL_OPTIONS, with any -Dfs.s3a.secret.key=... in it.
_ASSIGNMENT = re.compile(r"""([\w.-]+)=["']?([^\s"']+)""")
_PASSWORD_IN_URL = re.compile(r"://[^\s/:@]*:(\S+)@")
# Shorter values, such as true or 3600, are settings about a secret and would garble the log.
_SHORTEST_SECRET = 6

_declared: set[str] = set()


def hide(password: str) -> None:
    """Masks it from now on, however short it is. Output comes line by line, so each of its lines counts."""
    _declared.update(filter(None, map(str.strip, password.splitlines())))


def masked(text: str) -> str:
    # The longest come first, because one may hold another.
    for secret in sorted(_secrets() | _declared, key=len, reverse=True):
        text = text.replace(secret, "***")
    return text


@cache
def _secrets() -> set[str]:
    settings = [*os.environ.items(), *_ASSIGNMENT.findall(" ".join(os.environ.values()))]
    values = {value for name, value in settings if _SECRET_NAME.search(name)}
    values.update(_PASSWORD_IN_URL.findall(os.environ.get("OPENLINEAGE_URL", "")))
    return {value for value in values if len(value) >= _SHORTEST_SECRET}
