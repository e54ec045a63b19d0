"""The parts that lakesmith_dags.py builds its DAGs from."""
