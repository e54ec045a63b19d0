package io.lakesmith.cli.peek;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.base.Words;
import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.FileLayout;
import io.lakesmith.formats.FileReading;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RefusedFileException;
import io.lakesmith.formats.ZipMembers;
import io.lakesmith.formats.omit.Omission;
import io.lakesmith.lake.storage.Secrets;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.PipelineFolder;
import io.lakesmith.spec.PassedOver;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.SilverTable;
import io.lakesmith.spec.Source;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows how one file reads. It starts no Spark and writes nothing. */
@Command(name = "peek", description = "Shows how a file reads, without Spark.", sortOptions = false)
public final class PeekCommand implements Callable<Integer> {
    private static final List<String> FORMATS = List.of("table", "csv", "json");

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A path or a URI.")
    private String location;

    @Option(names = "--format", paramLabel = "table|csv|json", description = "How to show the rows. Default: table.")
    private String format = "table";

    @Option(names = "--json", description = "The same as --format json.")
    private boolean json;

    @Option(names = "--rows", paramLabel = "N", description = "How many rows and rejects to show (default: 10).")
    private long rows = 10;

    @Option(names = "--all", description = "Show every row and reject.")
    private boolean all;

    @Option(
            names = "--pipeline",
            paramLabel = "DIR",
            description = "Type the rows as this pipeline's silver table would.")
    private @Nullable String pipelineFolder;

    @Option(names = "--table", paramLabel = "NAME", description = "The silver table, if the pipeline has several.")
    private @Nullable String tableName;

    @Option(
            names = "--member",
            paramLabel = "PATH",
            description = "The file to show of a zip archive of several (default: the first).")
    private @Nullable String memberPath;

    @Mixin
    private DetectionFlags flags;

    @Override
    public Integer call() throws IOException {
        checkFlags();
        ByteSource file = NamedFile.open(location);
        try (ZipMembers archive = ZipMembers.open(file, PassedOver::reason)) {
            if (archive == null && memberPath != null) {
                throw LakesmithException.usage(
                        "--member is for a zip archive of several files, and " + file.name() + " is none. Remove it.");
            }
            print(archive == null ? preview(file, List.of()) : previewMember(file, archive));
        }
        return ExitCode.DONE.number();
    }

    private void print(Preview preview) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        switch (json ? "json" : format) {
            case "json" -> new JsonView(preview, out).print();
            case "csv" -> new TextView(preview, out, err).printCsv();
            default -> new TextView(preview, out, err).printTable();
        }
        out.flush();
        err.flush();
    }

    private void checkFlags() {
        if (!FORMATS.contains(format)) {
            throw LakesmithException.usage("Unknown --format \"" + format + "\". " + Nearest.hint(format, FORMATS)
                    + " The file's own format is set by --input-format.");
        }
        if (rows < 0) {
            throw LakesmithException.usage("--rows must be 0 or more.");
        }
        if (tableName != null && pipelineFolder == null) {
            throw LakesmithException.usage("--table needs --pipeline DIR, the folder that defines the table.");
        }
    }

    private Preview previewMember(ByteSource file, ZipMembers archive) throws IOException {
        List<String> paths =
                archive.members().stream().map(ZipMembers.Member::path).toList();
        if (paths.isEmpty()) {
            throw LakesmithException.refused(
                    "Cannot read " + file.name() + ": the zip archive holds no file with data.");
        }
        String path = memberPath == null ? paths.get(0) : memberPath;
        return preview(
                archive.member(path)
                        .orElseThrow(() -> LakesmithException.usage(
                                file.name() + " holds no file " + path + ". " + Nearest.hint(path, paths))),
                memberPath == null
                        ? List.of("The archive holds " + Words.some(paths) + ". Choose one with --member.")
                        : List.of());
    }

    private Preview preview(ByteSource file, List<String> notes) throws IOException {
        long limit = all ? Long.MAX_VALUE : rows;
        if (pipelineFolder == null) {
            FileLayout layout = layout(file, ReadOptions.DETECT, notes);
            return new Preview(file.name(), layout, new TextReading(file, layout), limit);
        }
        Pipeline pipeline = PipelineFolder.open(pipelineFolder).load(Map.of());
        SilverTable table = table(pipeline.silver());
        Source source = source(table.sources().stream()
                .map(name -> requireNonNull(pipeline.sources().get(name)))
                .toList());
        FileLayout layout = layout(file, source.options(), notes);
        return new Preview(file.name(), layout, new TypedReading(file, layout, table, pathDate(source)), limit);
    }

    private FileLayout layout(ByteSource file, ReadOptions given, List<String> notes) throws IOException {
        ReadOptions options = flags.over(given);
        Omission omission = Omission.of(options);
        try {
            return new ShownLayout(
                    file instanceof ZipMembers.Member member
                            ? member.detect(options)
                            : FileReading.detect(file, options),
                    omission,
                    notes);
        } catch (RefusedFileException e) {
            throw new RefusedFileException(omission.refusal(String.valueOf(e.getMessage())));
        }
    }

    private SilverTable table(Map<String, SilverTable> tables) {
        if (tableName == null && tables.size() == 1) {
            return tables.values().iterator().next();
        }
        String name = tableName == null ? "" : tableName.replaceFirst("^silver\\.", "");
        SilverTable table = tables.get(name);
        if (table == null) {
            String problem = tableName == null
                    ? "Name a silver table with --table. "
                    : "Unknown silver table \"" + name + "\". ";
            throw LakesmithException.usage(problem + Nearest.hint(name, tables.keySet()));
        }
        return table;
    }

    /** Of a table's sources, the first whose globs take the file. */
    private Source source(List<Source> sources) {
        if (sources.size() == 1) {
            return sources.get(0);
        }
        return sources.stream()
                .filter(source ->
                        endings().anyMatch(ending -> source.globs().stream().anyMatch(glob -> glob.matches(ending))))
                .findFirst()
                .orElseThrow(() -> LakesmithException.usage("None of the table's sources ("
                        + Words.some(sources.stream().map(Source::name).toList()) + ") matches "
                        + Secrets.redact(location)
                        + ", so it is not clear whose settings apply. Name a file that one of them reads."));
    }

    private @Nullable LocalDate pathDate(Source source) {
        return endings()
                .flatMap(ending -> source.globs().stream().flatMap(glob -> glob.dateOf(ending).stream()))
                .findFirst()
                .orElse(null);
    }

    /** The file may lie under any raw root, so any ending of its path may be its name. */
    private Stream<String> endings() {
        String path = Storage.isUri(location)
                ? location
                : Path.of(location).toAbsolutePath().normalize().toString();
        return IntStream.range(0, path.length())
                .filter(index -> path.charAt(index) == '/')
                .mapToObj(slash -> path.substring(slash + 1));
    }
}
