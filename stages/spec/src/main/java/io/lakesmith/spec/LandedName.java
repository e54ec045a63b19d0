package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** The path under the raw root at which an extract lands, which its source's {@code files} must match. */
@Internal
public final class LandedName {
    /** One long number, within which no date pattern finds a date. */
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private static final String DRAFT_START = ".lakesmith-";
    private static final String DRAFT_END = ".tmp";

    private LandedName() {}

    /** The one name of a date's full copy. */
    public static String ofCopy(Source source, LocalDate date) {
        return find(source, date, source.name(), "");
    }

    /** Within a date, the name of a later increment sorts later, so its rows win. */
    public static String ofIncrement(Source source, LocalDate date, Instant taken) {
        String stamp = STAMP.format(taken);
        return find(source, date, source.name() + "_" + stamp, stamp);
    }

    /** The last day of the period that the path stands for; empty if it has no date. */
    public static Optional<LocalDate> lastDateOf(Source source, String name) {
        return datingGlob(source.globs(), name).flatMap(glob -> glob.lastDateOf(name));
    }

    /** A new name for a file on its way to its place. No run lists it. */
    public static String draft() {
        return DRAFT_START + UUID.randomUUID() + DRAFT_END;
    }

    public static boolean isDraft(String fileName) {
        return fileName.startsWith(DRAFT_START) && fileName.endsWith(DRAFT_END);
    }

    private static String find(Source source, LocalDate date, String stem, String stamp) {
        List<FileGlob> globs = source.globs();
        boolean dated = source.hasDate();
        return globs.stream()
                .flatMap(glob -> new GlobExamples(glob.toString(), date, source.name())
                        .paths(stem).stream().filter(glob::matches))
                .filter(name -> name.contains(stamp) && PassedOver.reason(name).isEmpty())
                .filter(name -> !dated
                        || datingGlob(globs, name)
                                .filter(glob -> glob.touches(name, date, date))
                                .isPresent())
                .findFirst()
                .orElseThrow(() -> source.location()
                        .mistake("extract lands " + (stamp.isEmpty() ? "a .parquet file" : "many .parquet files")
                                + (dated ? " for a date" : "") + ", and the files of source " + source.name()
                                + " leave no name for " + (stamp.isEmpty() ? "it" : "them") + ". Write files: \""
                                + source.name() + "/{date}/*\"."));
    }

    private static Optional<FileGlob> datingGlob(List<FileGlob> globs, String name) {
        return globs.stream().filter(glob -> glob.dateOf(name).isPresent()).findFirst();
    }
}
