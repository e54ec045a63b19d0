package io.lakesmith.lake.delta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.PatchyDisk;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeltaLogTest {
    private static final String SCHEMA = "{\"type\":\"struct\",\"fields\":[]}";

    private final Storage storage = Storage.open(Map.of(), Map.of());

    @TempDir
    Path folder;

    private DeltaLog log;

    @BeforeEach
    void open() {
        log = new DeltaLog(storage, storage.locate(folder.toString()));
    }

    private static TableContent content(int... numbers) {
        return new TableContent(
                SCHEMA,
                List.of("city"),
                Arrays.stream(numbers)
                        .mapToObj(number -> new DataFile(
                                "part-" + number,
                                Map.of("city", number % 2 == 0 ? "" : "Ames"),
                                10,
                                number,
                                "{\"numRecords\":" + number + "}",
                                Set.of()))
                        .toList());
    }

    /** Version n holds the files 1 and n + 2. */
    private DeltaVersion commitUpTo(int last) throws IOException {
        DeltaVersion version = null;
        for (int number = 0; number <= last; number++) {
            version = log.commit(version, content(1, number + 2), Map.of("step", "s" + number), true)
                    .orElseThrow();
        }
        return version;
    }

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "0.json", "1.json"})
    void aListingThatLacksTheNewestCommitsDoesNotHideThem(String shown) throws IOException {
        commitUpTo(3);
        Storage patchy = PatchyDisk.storage();
        PatchyDisk.show(patchy, Collections.nCopies(2, name -> name.endsWith(shown)));

        Optional<DeltaVersion> latest = new DeltaLog(patchy, patchy.locate("patchy://" + folder)).latest();

        assertThat(latest.map(DeltaVersion::number)).hasValue(3L);
    }

    @Test
    void aCheckpointIsOfItsOwnVersionThoughAListingIsEmpty() throws IOException {
        DeltaVersion ninth = commitUpTo(9);
        Storage patchy = PatchyDisk.storage();
        PatchyDisk.show(patchy, List.of(name -> false));

        new DeltaLog(patchy, patchy.locate("patchy://" + folder)).commit(ninth, content(1), Map.of(), true);

        assertThat(folder.resolve("_delta_log/_last_checkpoint")).content().contains("\"version\":10");
    }

    private Path commitFile(int number) {
        return folder.resolve(String.format(Locale.ROOT, "_delta_log/%020d.json", number));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 9, 10, 23})
    void aReplayGivesTheLastContentWithOrWithoutACheckpoint(int last) throws IOException {
        commitUpTo(last);

        DeltaVersion replayed = log.latest().orElseThrow();

        assertThat(replayed.number()).isEqualTo(last);
        assertThat(replayed.content()).isEqualTo(content(1, last + 2));
        assertThat(replayed.property("step")).contains("s" + last);
        assertThat(replayed.plain()).isTrue();
    }

    @Test
    void aFileThatWasRemovedBeforeACheckpointCanReturn() throws IOException {
        log.commit(commitUpTo(10), content(2), Map.of(), true);

        assertThat(log.latest().orElseThrow().content()).isEqualTo(content(2));
    }

    @Test
    void ofTwoCommitsOnOneBaseOnlyTheFirstLands() throws IOException {
        DeltaVersion base = commitUpTo(0);

        assertThat(log.commit(base, content(7), Map.of(), true)).isPresent();
        assertThat(log.commit(base, content(8), Map.of(), true)).isEmpty();
        assertThat(log.latest().orElseThrow().content()).isEqualTo(content(7));
    }

    @Test
    void historyExpiresOnlyWhenOldAndOnlyBelowACheckpoint() throws IOException {
        commitUpTo(22);
        log.expireHistory(Instant.now());
        assertThat(commitFile(0)).exists();

        log.expireHistory(Instant.now().plus(Duration.ofDays(31)));

        assertThat(commitFile(19)).doesNotExist();
        assertThat(commitFile(20)).exists();
        assertThat(log.latest().orElseThrow().content()).isEqualTo(content(1, 24));
    }

    @Test
    void aGapInTheLogIsRefused() throws IOException {
        commitUpTo(2);
        Files.delete(commitFile(1));

        assertThatThrownBy(log::latest).isInstanceOf(LakesmithException.class).hasMessageContaining("lacks version 1");
    }

    @Test
    void aTableWithNewerFeaturesIsNotWrittenTo() throws IOException {
        commitUpTo(0);
        Files.writeString(commitFile(1), "{\"protocol\":{\"minReaderVersion\":3,\"minWriterVersion\":7}}\n");
        DeltaVersion foreign = log.latest(metadata -> Optional.of(content())).orElseThrow();

        assertThat(foreign.plain()).isFalse();
        assertThatThrownBy(() -> log.commit(foreign, content(), Map.of(), true)).hasMessageContaining("Delta features");
    }
}
