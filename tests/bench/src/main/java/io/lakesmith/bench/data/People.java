package io.lakesmith.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/** People in random order, so that no column starts out clustered. */
public final class People {
    private static final FileSeries FILES =
            new FileSeries("people", "first_name,last_name,age,income,zipcode,orders,loyalty,rewards", "\n");
    private static final List<String> COMMON_NAMES =
            Text.list("Michael,Maria,David,Jennifer,James,Wei,Brian,Sarah,Ahmed,Linda,José,Priya,Zoë,Kevin,Aiko");

    private final SplittableRandom random;
    private final Skewed<String> firstNames = Skewed.zipf(
            700, 0.9, number -> number < COMMON_NAMES.size() ? COMMON_NAMES.get(number) : Text.name(number));
    private final Skewed<String> lastNames = Skewed.zipf(5000, 0.7, Text::name);
    private final Skewed<String> zipCodes =
            Skewed.zipf(30_000, 0.8, number -> String.valueOf(10_001 + number * 7919 % 89_989));

    private People(long seed) {
        random = new SplittableRandom(seed);
    }

    public static void write(Path folder, long rows, int files, long seed) throws IOException {
        FILES.write(folder, rows, files, new People(seed)::next);
    }

    static void writeSample(Path folder, long seed) throws IOException {
        write(folder, 3000, 1, seed);
        try (RawFile file = RawFile.csv(folder.resolve("people_late.csv"))) {
            file.line(FILES.header());
            file.rows(20, new People(seed + 1)::next);
            file.line("Brian,Alford,forty,52000.00,10001,3,False,False");
            file.line("Maria,Belwood,31,61000.00,10001,-2,True,False");
            file.line("Wei,Carfield,58,87000.00,17920,120,maybe,False");
        }
    }

    private Object[] next() {
        return new Object[] {
            firstNames.draw(random),
            lastNames.draw(random),
            18 + random.nextInt(35) + random.nextInt(35),
            Text.hundredths(1_500_000 + exponential(4_500_000)),
            zipCodes.draw(random),
            exponential(28),
            random.nextInt(10) < 4 ? "True" : "False",
            random.nextInt(10) < 3 ? "True" : "False"
        };
    }

    private long exponential(double mean) {
        return (long) (-mean * StrictMath.log(1 - random.nextDouble()));
    }
}
