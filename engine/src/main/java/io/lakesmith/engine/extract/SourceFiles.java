package io.lakesmith.engine.extract;

import io.lakesmith.formats.parquet.ExtractFooter;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Places;
import io.lakesmith.runtime.RawFile;
import io.lakesmith.runtime.RawLedger;
import io.lakesmith.runtime.StoredFile;
import io.lakesmith.spec.FileGlob;
import io.lakesmith.spec.Source;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The files that a source has, by their paths under the raw root. One that has left it still counts if bronze holds its rows. */
final class SourceFiles {
    private final Places places;
    private final Source source;
    private final List<FileGlob> globs;
    private @Nullable RawLedger ledger;

    SourceFiles(Places places, Source source) {
        this.places = places;
        this.source = source;
        this.globs = source.globs();
    }

    Source source() {
        return source;
    }

    Path path(String name) {
        return Storage.child(places.rawRoot(), name);
    }

    boolean has(String name) throws IOException {
        return globs.stream().anyMatch(glob -> glob.matches(name)) && (isInBronze(name) || isInRawRoot(name));
    }

    boolean isInRawRoot(String name) throws IOException {
        return places.lake().storage().file(path(name)).isPresent();
    }

    private boolean isInBronze(String name) {
        if (ledger == null) {
            ledger = RawLedger.of(places.lake().table(TableId.bronze(source.name())));
        }
        RawFile entry = ledger.files().get(name);
        return entry != null && (entry.loaded() || entry.sameAs() != null);
    }

    /** Empty unless the raw root has a file of that name that an extract landed. */
    Optional<ExtractFooter> footerOf(String name) throws IOException {
        Storage storage = places.lake().storage();
        Optional<FileStatus> file = storage.file(path(name)).filter(FileStatus::isFile);
        return file.isEmpty()
                ? Optional.empty()
                : ExtractFooter.of(
                        new StoredFile(storage, path(name), name, file.get().getLen()));
    }
}
