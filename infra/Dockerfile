# Build from the repository's root: docker build -f infra/Dockerfile -t lakesmith .
# REGISTRY is a prefix for the base images, with its closing slash.
ARG REGISTRY=

FROM ${REGISTRY}maven:3.9.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -q -B -Dmaven.test.skip package -pl dist -am \
    && mkdir /opt/lakesmith \
    && tar -xzf dist/target/lakesmith-*.tar.gz -C /opt/lakesmith --strip-components=1

# Master and workers. They hold the bundled pipelines too, because executors read the sample files.
FROM ${REGISTRY}apache/spark:3.5.9-scala2.12-java17-ubuntu AS spark
COPY --from=build /opt/lakesmith/pipelines /opt/lakesmith/pipelines

FROM ${REGISTRY}apache/airflow:slim-3.3.2-python3.12 AS airflow
COPY --from=spark /opt/java/openjdk /opt/java/openjdk
COPY --from=spark /opt/spark /opt/spark
COPY --from=build /opt/lakesmith /opt/lakesmith
RUN pip install --no-cache-dir -r /opt/lakesmith/dags/requirements.txt
ENV JAVA_HOME=/opt/java/openjdk \
    SPARK_HOME=/opt/spark \
    PATH=/opt/lakesmith/bin:/opt/spark/bin:${PATH} \
    AIRFLOW__CORE__DAGS_FOLDER=/opt/lakesmith/dags \
    AIRFLOW__CORE__LOAD_EXAMPLES=false

# The lakesmith command alone.
FROM ${REGISTRY}eclipse-temurin:17.0.15_6-jre AS lakesmith
COPY --from=build /opt/lakesmith /opt/lakesmith
RUN useradd --create-home lakesmith
USER lakesmith
WORKDIR /home/lakesmith
ENTRYPOINT ["/opt/lakesmith/bin/lakesmith"]
CMD ["--help"]
