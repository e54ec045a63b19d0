package io.lakesmith.engine.extract;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Digest;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.engine.extract.Extraction.Action;
import io.lakesmith.engine.extract.Extraction.Landed;
import io.lakesmith.runtime.Places;
import io.lakesmith.spec.Extract;
import io.lakesmith.spec.LandedName;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One source's part in an extract: its file, from the database to the moment before it lands. */
final class SourceExtract implements Closeable {
    private final Places places;
    private final Target target;
    private final Occasion occasion;
    private final SourceFiles files;
    private final List<String> notes = new ArrayList<>();
    private List<String> table = List.of();
    private @Nullable Spool spool;
    private @Nullable Landed result;
    private Announcement announcement = () -> {};

    /** @param marks the folder in the lake for the cursors' marks */
    record Occasion(ExtractRequest request, Instant now, Path marks) {
        LocalDate today() {
            return LocalDate.ofInstant(now, ZoneOffset.UTC);
        }

        LocalDate date() {
            return request.date() != null ? request.date() : today();
        }
    }

    private interface Announcement {
        void make() throws IOException;
    }

    SourceExtract(Places places, Target target, Occasion occasion) {
        this.places = places;
        this.target = target;
        this.occasion = occasion;
        files = new SourceFiles(places, target.source());
    }

    Target target() {
        return target;
    }

    LocalDate date() {
        return occasion.date();
    }

    /** The database no longer has what it had then, so a past date's copy is history. */
    void checkMayLand() throws IOException {
        if (target.extract().cursor() != null || occasion.request().force()) {
            return;
        }
        String name = LandedName.ofCopy(target.source(), occasion.date());
        boolean past = LandedName.lastDateOf(target.source(), name)
                .filter(last -> last.isBefore(occasion.today()))
                .isPresent();
        if (past && files.has(name)) {
            throw LakesmithException.usage("Source " + target.name() + " already has " + name
                    + ", and that date is past. Add --force to replace it with what the database holds now,"
                    + " or leave out --date to extract for today.");
        }
    }

    void read(Selection selection) throws IOException {
        table = selection.table();
        target.extract()
                .warnings(target.name(), places.pipeline())
                .forEach(warning -> notes.add("warning: " + warning));
        if (target.source().hasDate()
                && occasion.date().isAfter(occasion.today().plusDays(1))) {
            notes.add("warning: " + occasion.date() + " is yet to come, and counts as newer than any date before it");
        }
        List<String> idle = target.omission().names().stream()
                .filter(name -> !selection.shape().omitted().mayFind(name))
                .toList();
        if (!idle.isEmpty()) {
            notes.add("warning: omit names " + Words.some(idle) + ", which no column is or holds ("
                    + target.source().location() + "). If the database spells it otherwise, its values have landed");
        }
        Extract.Cursor cursor = target.extract().cursor();
        result = cursor == null ? readCopy(selection) : readIncrement(selection, cursor);
    }

    /** An equal file stays untouched, so that the next run has nothing to look at. */
    private Landed readCopy(Selection selection) throws IOException {
        String name = LandedName.ofCopy(target.source(), occasion.date());
        spool = new Spool(files.path(name));
        Copy.Written written = new Copy(target, selection).into(spool, null, definition(selection));
        if (!occasion.request().full() && files.footerOf(name).equals(Optional.of(written.footer()))) {
            close();
            return new Landed(target.name(), Action.UNCHANGED, name, written.rows(), 0, null, notes);
        }
        Action action = files.isInRawRoot(name) ? Action.REPLACED : Action.LANDED;
        return new Landed(target.name(), action, name, written.rows(), spool.size(), null, notes);
    }

    private Landed readIncrement(Selection selection, Extract.Cursor cursor) throws IOException {
        String definition = Digest.of(
                definition(selection),
                target.extract().database().url(),
                String.valueOf(target.extract().database().user()),
                selection.table(),
                cursor.column(),
                target.omission().names());
        Increments increments = new Increments(
                places.lake().storage(),
                new Path(occasion.marks(), target.name() + ".json"),
                files,
                definition,
                occasion.request().full());
        notes.addAll(increments.notes());
        CursorRead read = new CursorRead(cursor, selection.shape().columns(), increments.mark(), occasion.now());
        String name = increments.nextName(occasion.date(), occasion.now());
        spool = new Spool(files.path(name));
        // With its name inside, a row that returns to an earlier value is never taken for an identical file.
        Copy.Written written = new Copy(target, selection).into(spool, read, name);
        notes.addAll(read.finish());
        if (!read.foundNew()) {
            close();
            return new Landed(
                    target.name(), Action.UNCHANGED, null, 0, 0, shown(requireNonNull(increments.mark())), notes);
        }
        increments.lastFile().filter(last -> last.compareTo(name) > 0).ifPresent(last -> warnOfOrder(last, cursor));
        Mark mark = read.mark(definition);
        announcement = () -> increments.announce(name, mark);
        return new Landed(target.name(), Action.LANDED, name, written.rows(), spool.size(), shown(mark), notes);
    }

    private void warnOfOrder(String last, Extract.Cursor cursor) {
        notes.add("warning: the new file's name sorts before " + last + ", whose older rows win over its own"
                + " unless the silver table has latest_by: " + cursor.column());
    }

    private static @Nullable String shown(Mark mark) {
        return mark.greatest().isEmpty() ? null : mark.shown();
    }

    private String definition(Selection selection) {
        return Digest.of(
                String.valueOf(target.extract().table()),
                String.valueOf(target.extract().query()),
                Digest.of(selection.shape().columns().stream()
                        .map(column -> column.kind() + " " + column.name())
                        .toArray()));
    }

    /** Stores the cursor's mark, if it has one, and returns the file to land by its place, if there is one. */
    Map<Path, Spool> announce() throws IOException {
        if (result().action() == Action.UNCHANGED) {
            return Map.of();
        }
        announcement.make();
        return Map.of(files.path(requireNonNull(result().file())), requireNonNull(spool));
    }

    /** The parts of the table's name, once it is read; empty for a query. */
    List<String> table() {
        return table;
    }

    Landed result() {
        return requireNonNull(result);
    }

    @Override
    public void close() throws IOException {
        if (spool != null) {
            spool.close();
        }
    }
}
