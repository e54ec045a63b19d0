# MinIO, a Spark master with one worker, and Airflow, which submits the stage jars to them. For trying things out.
#
#   export MINIO_USER=... MINIO_PASSWORD=...      # of your choice; the password needs 8 characters
#   docker compose -f infra/compose.yaml up --build
#
# REGISTRY and MINIO_REGISTRY are optional prefixes for image names, with their closing slash.
name: lakesmith

x-build: &build
  context: ..
  dockerfile: infra/Dockerfile
  args:
    REGISTRY: ${REGISTRY:-}

x-lake: &lake
  LAKESMITH_LAKE: s3a://lake
  AWS_ENDPOINT_URL: http://minio:9000
  AWS_ACCESS_KEY_ID: ${MINIO_USER:?Set MINIO_USER to a name of your choice}
  AWS_SECRET_ACCESS_KEY: ${MINIO_PASSWORD:?Set MINIO_PASSWORD to at least 8 characters}

services:
  minio:
    image: ${MINIO_REGISTRY:-}minio/minio:RELEASE.2025-04-22T22-12-26Z
    entrypoint: [sh, -c, "mkdir -p /data/lake && exec minio server /data --console-address :9001"]
    environment:
      MINIO_ROOT_USER: ${MINIO_USER}
      MINIO_ROOT_PASSWORD: ${MINIO_PASSWORD}
    healthcheck:
      test: [CMD, mc, ready, local]
      interval: 5s
    ports: ["127.0.0.1:9000:9000", "127.0.0.1:9001:9001"]
    volumes: ["objects:/data"]

  spark-master:
    build: {<<: *build, target: spark}
    command: [/opt/spark/bin/spark-class, org.apache.spark.deploy.master.Master, --host, spark-master]
    ports: ["127.0.0.1:8081:8080"]

  spark-worker:
    build: {<<: *build, target: spark}
    command:
      - /opt/spark/bin/spark-class
      - org.apache.spark.deploy.worker.Worker
      - --work-dir
      - /tmp/work
      - spark://spark-master:7077
    depends_on: [spark-master]

  airflow:
    build: {<<: *build, target: airflow}
    command: [standalone]
    environment:
      <<: *lake
      LAKESMITH_SPARK_CONN: cluster
      AIRFLOW_CONN_CLUSTER: '{"conn_type": "spark", "host": "spark://spark-master", "port": 7077}'
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      minio: {condition: service_healthy}
      spark-worker: {condition: service_started}

  # docker compose -f infra/compose.yaml run --rm lakesmith status /opt/lakesmith/pipelines/liquor
  lakesmith:
    build: {<<: *build, target: lakesmith}
    profiles: [command]
    environment: *lake
    depends_on:
      minio: {condition: service_healthy}

volumes:
  objects:
