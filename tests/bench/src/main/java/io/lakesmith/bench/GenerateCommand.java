package io.lakesmith.bench;

import io.lakesmith.bench.data.Cookies;
import io.lakesmith.bench.data.LiquorSales;
import io.lakesmith.bench.data.People;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        description = "Writes generated data. The same seed gives the same rows, in any number of files.",
        showDefaultValues = true)
final class GenerateCommand implements Callable<Integer> {
    enum Kind {
        LIQUOR,
        PEOPLE,
        COOKIES
    }

    @Parameters(paramLabel = "KIND", description = "liquor, people or cookies.")
    private Kind kind;

    @Option(
            names = "--rows",
            required = true,
            description = "Sales, people or events.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    private long rows;

    @Option(names = "--files", description = "How many files share the rows.")
    private int files = 1;

    @Option(names = "--seed", description = "Another seed gives other rows.")
    private long seed = WorkFolder.SEED;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write to.")
    private Path folder;

    @Override
    public Integer call() throws IOException {
        if (rows < 1 || files < 1) {
            throw new BenchmarkFailure("--rows and --files must be at least 1.");
        }
        switch (kind) {
            case LIQUOR -> LiquorSales.writeHistory(folder, rows, files, seed);
            case PEOPLE -> People.write(folder, rows, files, seed);
            case COOKIES -> Cookies.write(folder, rows, Cookies.usersFor(rows), files, seed);
        }
        return 0;
    }
}
