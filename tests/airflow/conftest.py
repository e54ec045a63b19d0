import os
import tempfile

# Importing Airflow writes to its home, and the tests must not see the developer's own settings.
_home = tempfile.TemporaryDirectory(prefix="lakesmith-airflow-")
for _name in list(os.environ):
    if _name.startswith(("AIRFLOW", "AWS_", "LAKESMITH_")) and not _name.startswith("LAKESMITH_TEST_"):
        del os.environ[_name]
os.environ.update(AIRFLOW_HOME=_home.name, AIRFLOW__CORE__LOAD_EXAMPLES="false", AWS_EC2_METADATA_DISABLED="true")
# Without its bytecode cache, every Airflow process would compile Airflow again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# These runs are over before the optimising compiler could repay its work.
os.environ["JAVA_TOOL_OPTIONS"] = "-XX:TieredStopAtLevel=1"


def pytest_unconfigure():
    _home.cleanup()
