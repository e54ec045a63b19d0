package io.lakesmith.cli;

import picocli.CommandLine.Command;

@Command(name = "extract", description = "Lands the sources' database tables in the raw root, as Parquet files.")
final class ExtractCommand {}
