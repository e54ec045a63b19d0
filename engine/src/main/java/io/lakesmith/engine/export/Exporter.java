package io.lakesmith.engine.export;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.status.Standings;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.runtime.TableNames;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.runtime.sql.OtherTables;
import io.lakesmith.spark.sql.ParsedQuery;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.ReadSettings;
import io.lakesmith.spec.Sql;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Carries out one export. */
@Internal
public record Exporter(Workspace workspace, Standings standings, ExportRequest request) {
    /** Of compressed files. This process holds one partition's rows at a time, so partitions are kept small. */
    private static final long PARTITION_BYTES = 16L << 20;

    public Exported run() throws IOException {
        FileFormat format = request.format != null ? request.format : FileFormat.byEnding(request.file);
        Relation table = request.table == null ? null : relationOf(request.table);
        String name = table == null ? "query" : table.toString();
        Export export = export(format, name.substring(name.lastIndexOf('.') + 1));
        TargetFile target = TargetFile.beside(workspace, request.file, request.listed ? "the entry" : "--out");

        List<Relation> read;
        Dataset<Row> all;
        if (table == null) {
            ParsedQuery query =
                    new ParsedQuery(workspace, new Sql(requireNonNull(request.query), new Location("query", 1)));
            read = query.relations();
            keepPartitionsSmall(read);
            all = query.over(new LakeViews(workspace)::rowsOf);
        } else {
            read = List.of(table);
            keepPartitionsSmall(read);
            all = RepeatableOrder.of(workspace, table);
        }
        Dataset<Row> rows = request.lineage ? all : all.drop(Columns.FILE, Columns.LINE);
        if (rows.schema().isEmpty()) {
            throw LakesmithException.usage("There is no column to export. Select one, or "
                    + (request.listed ? "set lineage: true." : "leave out --no-lineage."));
        }
        Export.Written written = workspace.step("export " + name, () -> {
            export.check(rows);
            return target.write(stream -> export.write(rows, stream));
        });
        // The caller of an entry warns once for all tables.
        List<String> warnings = request.listed ? List.of() : standings.warnings(read);
        return new Exported(
                name,
                target.toString(),
                format,
                written.rows(),
                Stream.concat(written.notes().stream(), warnings.stream()).toList());
    }

    private Relation relationOf(String name) {
        List<TableId> defined = TableNames.of(workspace.pipeline());
        Optional<Relation> view = Relation.views().stream()
                .filter(candidate -> name.equalsIgnoreCase(candidate.toString()))
                .findFirst();
        if (view.isPresent() && defined.stream().noneMatch(id -> id.name().equalsIgnoreCase(name))) {
            return view.get();
        }
        Optional<Relation.OfPipeline> full = Relation.OfPipeline.named(name);
        Optional<TableId> own = full.flatMap(table -> table.within(workspace.pipeline()));
        if (full.isPresent() && own.isEmpty()) {
            return full.get();
        }
        List<TableId> found = TableNames.matching(own.map(TableId::toString).orElse(name), defined);
        return Relation.of(found.get(found.size() - 1));
    }

    private void keepPartitionsSmall(List<Relation> read) {
        long largest = Stream.concat(
                        TableNames.of(workspace.pipeline()).stream().map(workspace.lake()::table),
                        Relation.ofOthers(read).stream().map(new OtherTables(workspace.lake())::get))
                .flatMap(table -> table.state().stream())
                .mapToLong(state -> DataFile.bytes(state.content().files()))
                .max()
                .orElse(0);
        long shuffled = Long.parseLong(workspace.spark().conf().get("spark.sql.shuffle.partitions"));
        workspace.prefer("spark.sql.files.maxPartitionBytes", PARTITION_BYTES);
        workspace.prefer(
                "spark.sql.adaptive.coalescePartitions.initialPartitionNum",
                Math.max(shuffled, largest / PARTITION_BYTES));
    }

    /** @param title the name of a workbook's sheet */
    private Export export(FileFormat chosen, String title) {
        Export export =
                switch (chosen) {
                    case CSV -> csv(',');
                    case TSV -> csv('\t');
                    case JSONL -> new JsonLinesExport();
                    case XLSX -> new XlsxExport(title);
                    case PARQUET -> new ParquetExport();
                };
        if ((request.delimiter != null || request.byteOrderMark) && !(export instanceof CsvExport)) {
            throw LakesmithException.usage(
                    "--delimiter and --bom are for CSV, and this export is " + chosen + ". Leave them out.");
        }
        return export;
    }

    private Export csv(char usual) {
        return new CsvExport(
                delimiterOr(usual),
                request.verbatim,
                request.byteOrderMark,
                request.listed ? "verbatim: true" : "--verbatim");
    }

    private char delimiterOr(char usual) {
        if (request.delimiter == null) {
            return usual;
        }
        try {
            String mark = ReadSettings.delimiter(request.delimiter);
            if (mark.length() > 1 || mark.equals("\"")) {
                throw new IllegalArgumentException("it takes one character other than a quote, such as \";\" or tab.");
            }
            return mark.charAt(0);
        } catch (IllegalArgumentException e) {
            throw new LakesmithException(ExitCode.USAGE, "Cannot use this --delimiter: " + e.getMessage(), e);
        }
    }
}
