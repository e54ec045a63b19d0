package io.lakesmith.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lakesmith.base.Json;
import io.lakesmith.base.Words;
import io.lakesmith.engine.Effort;
import io.lakesmith.engine.Engine;
import io.lakesmith.engine.extract.ExtractRequest;
import io.lakesmith.engine.extract.Extraction;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.WaitOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "extract", description = "Lands the sources' database tables in the raw root, as Parquet files.")
final class ExtractCommand extends PipelineCommand {
    @Option(
            names = "--date",
            paramLabel = "DATE",
            converter = Day.class,
            description = "The {date} of the files, as yyyy-MM-dd. Default: today in UTC.")
    @Nullable
    LocalDate date;

    @Option(names = "--force", description = "Replaces the full copy of a past date.")
    boolean force;

    @Option(names = "--full", description = "Lands all rows, whatever a cursor's mark or an equal file says.")
    boolean full;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            split = ",",
            description = "Only this source. Default: all that have extract.")
    List<String> sources = new ArrayList<>();

    @Mixin
    DriverOption drivers;

    @Mixin
    WaitOption wait;

    static final class Day implements CommandLine.ITypeConverter<LocalDate> {
        @Override
        public LocalDate convert(String text) {
            try {
                if (text.matches("[0-9]{4}-.*")) {
                    return LocalDate.parse(text);
                }
            } catch (DateTimeParseException noSuchDay) {
                // It is refused below.
            }
            throw new CommandLine.TypeConversionException("\"" + text + "\" is not a date. Write it like 2024-03-01.");
        }
    }

    /** The lake's size says nothing of the database's. */
    @Override
    protected boolean isLarge(Effort effort) {
        return false;
    }

    @Override
    protected int run(Workspace workspace, PrintWriter out) throws IOException {
        Extraction extraction = Engine.over(workspace, wait.limit())
                .extract(new ExtractRequest(date, force, full, sources, drivers.folder()));
        for (Extraction.Landed source : extraction.sources()) {
            source.notes().forEach(note -> workspace.progress().say(source.name() + ": " + note));
        }
        if (options.json()) {
            ObjectNode json =
                    Json.object().put("status", "ok").put("exit_code", 0).put("command", "extract");
            out.println(Json.text(json.setAll((ObjectNode) Json.tree(extraction))));
        } else {
            extraction
                    .sources()
                    .forEach(source -> out.println(Failures.printable(source.name() + ": " + told(source))));
        }
        return 0;
    }

    private static String told(Extraction.Landed source) {
        String rows = Words.count(source.rows(), "row");
        return switch (source.action()) {
                    case LANDED -> "landed " + rows + " as " + source.file();
                    case REPLACED -> "replaced " + source.file() + " with " + rows;
                    case UNCHANGED ->
                        source.file() == null ? "nothing new" : "unchanged, " + rows + " in " + source.file();
                }
                + (source.mark() == null ? "" : " (the mark is " + source.mark() + ")");
    }
}
