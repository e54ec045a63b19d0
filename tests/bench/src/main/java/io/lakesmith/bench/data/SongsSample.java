package io.lakesmith.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Tracks with and without a header, some of unknown year, and two that are bad. */
final class SongsSample {
    private static final List<String> GENRES = Text.list("rock,pop,electronic,jazz,folk,hip hop,metal,soul,punk,blues");
    private static final List<String> STYLES = List.of("", "indie ", "classic ", "progressive ", "latin ", "acoustic ");
    private static final int ARTISTS = 200;

    private SongsSample() {}

    static void write(Path folder, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Skewed<Integer> artists = Skewed.zipf(ARTISTS, 0.6, number -> number);
        try (RawFile withHeader = RawFile.csv(folder.resolve("tracks.csv"));
                RawFile withoutHeader = RawFile.csv(folder.resolve("tracks_no_header.csv"))) {
            withHeader.line("track_id,title,release,year,duration,artist_id");
            for (int track = 1000; track < 2200; track++) {
                int artist = artists.draw(random);
                (track < 2000 ? withHeader : withoutHeader)
                        .row(
                                "TR" + track,
                                Text.name(track)
                                        + Text.any(List.of(" Nights", " Road", ", Again", " (12\" Mix)"), random),
                                "Live in " + Text.name(artist),
                                random.nextInt(5) == 0 ? 0 : 1960 + artist % 40 + random.nextInt(10),
                                random.nextInt(90, 200 + artist) + "." + random.nextInt(10_000, 100_000),
                                "AR" + artist);
            }
            withHeader.line("TR2200,Alton Nights,Live in Alton,199x,201.50000,AR1");
            withHeader.line("TR2201,Belford Road,Live in Alton,1994,-1.0,AR1");
        }
        Skewed<String> terms = Skewed.zipf(
                GENRES.size() * STYLES.size(),
                1.3,
                number -> STYLES.get(number / GENRES.size()) + GENRES.get(number % GENRES.size()));
        try (RawFile file = RawFile.csv(folder.resolve("artist_term.csv"))) {
            for (int artist = 0; artist < ARTISTS; artist++) {
                for (String term : Stream.generate(() -> terms.draw(random))
                        .limit(5)
                        .distinct()
                        .toList()) {
                    file.row("AR" + artist, term);
                }
            }
        }
    }
}
