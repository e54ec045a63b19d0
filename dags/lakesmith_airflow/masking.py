"""Keeps the worker's credentials out of task logs, whichever program prints them."""

import os
import re

from airflow.sdk.log import mask_secret

_SECRET_NAME = re.compile(r"secret(?!s)|token|password|(access|account)[._]key", re.IGNORECASE)
# The JVM echoes JAVA_TOOL_OPTIONS, with any -Dfs.s3a.secret.key=... in it.
_ASSIGNMENT = re.compile(r"""([\w.-]+)=["']?([^\s"']+)""")


def mask_environment_secrets() -> None:
    for variable, content in os.environ.items():
        for name, value in [(variable, content), *_ASSIGNMENT.findall(content)]:
            if _SECRET_NAME.search(name):
                mask_secret(value)
