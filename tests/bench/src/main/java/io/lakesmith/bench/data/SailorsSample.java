package io.lakesmith.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** JSON Lines and a file with no header, with a word for a number, an impossible date and a line that is cut off. */
final class SailorsSample {
    private static final int SAILORS = 20;
    private static final int BOATS = 6;

    private SailorsSample() {}

    static void write(Path folder, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        try (RawFile file = RawFile.csv(folder.resolve("sailors.json"))) {
            String sailor = "{\"sid\":%s, \"sname\":\"%s\", \"rating\":%s, \"age\":%s}";
            for (int sid = 1; sid <= SAILORS; sid++) {
                file.line(sailor.formatted(sid, Text.name(sid), random.nextInt(1, 11), random.nextInt(32, 140) / 2.0));
            }
            file.line(sailor.formatted(SAILORS + 1, Text.name(0), 4, "\"old\""));
        }
        try (RawFile file = RawFile.csv(folder.resolve("reserves.json"))) {
            String reservation = "{\"sid\":%s, \"bid\":%s, \"date\":\"2018-%s-%s\"}";
            for (int count = 0; count < 50; count++) {
                file.line(reservation.formatted(
                        random.nextInt(1, SAILORS),
                        101 + random.nextInt(BOATS),
                        random.nextInt(5, 12),
                        random.nextInt(1, 31)));
            }
            file.line(reservation.formatted(3, 102, 9, 31));
            file.line("{\"sid\":4, \"bid\":1");
        }
        try (RawFile file = RawFile.csv(folder.resolve("boats.txt"))) {
            for (int bid = 101; bid < 101 + BOATS; bid++) {
                file.line(bid + ", " + Text.name(bid) + ", " + Text.any(Text.list("red,green,blue"), random));
            }
        }
    }
}
