package io.lakesmith.cli.init;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.cli.text.TerminalText;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a pipeline that loads the given files as they are. It starts no Spark and overwrites nothing. */
@Command(
        name = "init",
        description = "Writes a working pipeline from a file or a folder of files.",
        sortOptions = false)
public final class InitCommand implements Callable<Integer> {
    private static final String YAML = "pipeline.yaml";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PATH", description = "A data file, or a folder of them, on this machine.")
    private String data;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The pipeline folder to write.")
    private Path out;

    @Option(names = "--name", paramLabel = "NAME", description = "The pipeline's name (default: that of DIR).")
    private @Nullable String name;

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    private boolean json;

    private long nextProgress = System.nanoTime();

    @Override
    public Integer call() throws IOException {
        if (Storage.isUri(data)) {
            throw LakesmithException.usage("init reads files on this machine. Copy some of " + data
                    + " to a folder, run init on that, and then set raw in pipeline.yaml to the URI.");
        }
        if (name != null && !name.matches("[A-Za-z0-9][\\w-]{0,99}")) {
            throw LakesmithException.usage(
                    "--name must be ASCII letters, digits, _ and -, and start with a letter or digit.");
        }
        Path folder = out.toAbsolutePath().normalize();
        requireFree(folder.resolve(YAML));
        RawFolder raw = RawFolder.list(Path.of(data));
        PipelineDraft draft = PipelineDraft.of(raw, ownFiles(raw.root(), folder), this::showProgress);
        write(folder, PipelineYaml.of(pipelineName(folder), rawSetting(raw.root(), folder), draft), draft.query());
        InitSummary summary = new InitSummary(out, draft, spec.commandLine().getOut());
        if (json) {
            summary.printJson();
        } else {
            summary.printText();
        }
        return ExitCode.DONE.number();
    }

    private void showProgress(String step) {
        if (System.nanoTime() - nextProgress >= 0) {
            nextProgress = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
            spec.commandLine().getErr().println(TerminalText.visible(step));
            spec.commandLine().getErr().flush();
        }
    }

    private String pipelineName(Path folder) {
        String own = folder.getFileName() == null
                ? ""
                : SourceNames.safe(folder.getFileName().toString());
        return name != null ? name : own.isEmpty() ? "pipeline" : own;
    }

    /** The files that the pipeline itself will put under the raw root. */
    private static List<String> ownFiles(Path root, Path folder) {
        return Stream.of(folder.resolve(YAML), folder.resolve("gold/query.sql"))
                .filter(file -> file.startsWith(root))
                .map(file -> root.relativize(file).toString())
                .toList();
    }

    /** Relative if the data lies in the pipeline's folder, so that the two can move together. */
    private static String rawSetting(Path root, Path folder) {
        return root.equals(folder) ? "." : root.startsWith(folder) ? "./" + folder.relativize(root) : root.toString();
    }

    private static void write(Path folder, String yaml, FirstQuery query) throws IOException {
        Path sql = folder.resolve("gold").resolve(query.name() + ".sql");
        requireFree(sql);
        try {
            Files.createDirectories(sql.getParent());
            Files.writeString(sql, query.sql(), StandardOpenOption.CREATE_NEW);
            Files.writeString(folder.resolve(YAML), yaml, StandardOpenOption.CREATE_NEW);
        } catch (FileSystemException e) {
            throw new LakesmithException(
                    ExitCode.USAGE,
                    "Cannot write " + e.getFile() + ". Choose a folder that you may write to as --out.",
                    e);
        }
    }

    private static void requireFree(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw LakesmithException.usage(
                    file + " exists, and init never overwrites. Choose another --out, or remove it.");
        }
    }
}
