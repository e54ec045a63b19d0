package io.lakesmith.spec;

import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.FeedFiles;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells each source that a feed's table reads so, as bronze must know tombstones and files with no header. */
final class FeedSources {
    private FeedSources() {}

    static Map<String, Source> mark(Map<String, Source> sources, Collection<SilverTable> tables, Mistakes mistakes) {
        Map<String, Source> marked = new LinkedHashMap<>();
        sources.forEach((name, source) -> {
            List<SilverTable> readers = tables.stream()
                    .filter(table -> table.sources().contains(name) && feedOf(table) != null)
                    .toList();
            marked.put(
                    name,
                    readers.isEmpty()
                            ? source
                            : mistakes.attempt(() -> mark(source, readers)).orElse(source));
        });
        return Collections.unmodifiableMap(marked);
    }

    private static Source mark(Source source, List<SilverTable> readers) {
        Feed feed = feedOf(readers.get(0));
        for (SilverTable table : readers) {
            if (feedOf(table) != feed) {
                throw table.location()
                        .mistake("silver." + table.name() + " and silver."
                                + readers.get(0).name() + " read source " + source.name()
                                + " as different feeds. Give each feed a source of its own.");
            }
        }
        FeedFiles files = feed == Feed.DEBEZIUM
                ? new FeedFiles(FeedFiles.Kind.DEBEZIUM, List.of())
                : new FeedFiles(
                        FeedFiles.Kind.DMS,
                        readers.stream()
                                .flatMap(FeedSources::keyHeaders)
                                .distinct()
                                .sorted()
                                .toList());
        return new Source(
                source.name(),
                source.files(),
                source.options().withFeed(files),
                source.skipBadFiles(),
                source.keepIdenticalFiles(),
                source.location(),
                source.description(),
                source.fresh());
    }

    /** Those of the key alone where it can, so that a new silver column does not have the raw files read again. */
    private static Stream<String> keyHeaders(SilverTable table) {
        List<SilverColumn.Input> key = table.inputs().stream()
                .filter(input -> table.key().contains(input.name()))
                .toList();
        return (key.isEmpty() ? table.inputs() : key)
                .stream()
                        .filter(input -> !Feed.hasColumn(input.name()))
                        .flatMap(input -> input.from().stream())
                        .map(ColumnNames::matchKey);
    }

    private static @Nullable Feed feedOf(SilverTable table) {
        return table.changes() == null ? null : table.changes().feed();
    }
}
