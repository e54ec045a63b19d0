package io.lakesmith.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The files are real, and the clock is the test's. */
@EnabledOnOs(OS.LINUX)
class SettlingTest {
    private final Storage storage = Storage.open(Map.of(), Map.of());
    private Settling settling = new Settling(null);

    @TempDir
    Path folder;

    private WatchedFile write(String name, String text) throws IOException {
        return write(name, text, null);
    }

    private WatchedFile write(String name, String text, String copy) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        return new WatchedFile(
                name, storage.locate(file.toString()), text.length(), text, 0, WatchedFile.Kind.RAW, copy);
    }

    private Look at(long now, WatchedFile... files) throws IOException {
        return settling.see(List.of(files), storage, now, false);
    }

    @Test
    void aClosedFileIsFinishedInAMomentUnlessItLooksCut() throws IOException {
        WatchedFile[] files = {write("a.csv", "n\n1\n"), write("cut.csv", "n\n1"), write("empty.json", "")};
        assertThat(at(0, files).finished()).isEmpty();
        assertThat(at(50, files).finished()).containsOnlyKeys(files[0].path());
        assertThat(at(1900, files).busy()).isTrue();
        assertThat(at(2000, files).isAllFinished()).isTrue();
    }

    @Test
    void aFileThatWasJustWrittenInPlaceWaitsForAnotherPieceAndOneThatWasMovedInDoesNot() throws IOException {
        WatchedFile[] files = {justWritten(write("piece.csv", "n\n1\n")), justWritten(write("moved.csv", "n\n1\n"))};
        Path draft = Files.writeString(folder.resolve(".draft"), "n\n1\n");
        Files.setLastModifiedTime(draft, FileTime.fromMillis(System.currentTimeMillis() - 100));
        Files.move(draft, folder.resolve("moved.csv"), StandardCopyOption.ATOMIC_MOVE);
        at(0, files);
        assertThat(at(450, files).finished()).containsOnlyKeys(files[1].path());
        assertThat(at(500, files).isAllFinished()).isTrue();
    }

    /** With a time that never lies behind, however slow the test is. */
    private static WatchedFile justWritten(WatchedFile file) {
        return new WatchedFile(
                file.name(), file.path(), file.size(), file.version(), Long.MAX_VALUE, file.kind(), null);
    }

    @Test
    void aWriterHoldsItsFileBackHoweverLongItPausesAndAReaderDoesNot() throws IOException {
        WatchedFile slow = write("slow.csv", "n\n1\n");
        WatchedFile read = write("read.csv", "n\n1\n");
        InputStream reader = Files.newInputStream(folder.resolve("read.csv"));
        OutputStream writer = Files.newOutputStream(folder.resolve("slow.csv"), StandardOpenOption.APPEND);
        try (reader;
                writer) {
            Look start = settling.see(List.of(slow, read), storage, 0, true);
            assertThat(start.finished()).containsOnlyKeys(read.path());
            assertThat(start.busy()).isTrue();
            Look later = at(60_000, slow, read);
            assertThat(later.hasNewsSince(start) || later.busy()).isFalse();
            assertThat(later.overdue()).containsExactly("slow.csv");
            assertThat(at(61_000, slow, read).overdue()).isEmpty();
        }
        assertThat(at(62_000, slow, read).isAllFinished()).isTrue();
    }

    @Test
    void aFileThatIsAppendedToInPiecesWaitsForALongerQuietAndStopsHoldingUpOthers() throws IOException {
        WatchedFile log = write("a.log", "1\n");
        at(0, log);
        assertThat(at(50, log).isAllFinished()).isTrue();
        for (int second = 1; second < 10; second++) {
            log = write("a.log", "1\n".repeat(second + 1));
            at(second * 1000L, log);
            Look look = at(second * 1000L + 900, log);
            assertThat(look.finished()).isEmpty();
            assertThat(look.busy()).isEqualTo(second <= 5);
        }
        assertThat(at(11_000, log).isAllFinished()).isTrue();
    }

    @Test
    void theGivenQuietTimeHoldsForEveryRawFile() throws IOException {
        settling = new Settling(Duration.ofSeconds(30));
        WatchedFile file = write("a.csv", "n\n1\n");
        at(0, file);
        assertThat(at(29_000, file).finished()).isEmpty();
        assertThat(at(30_000, file).isAllFinished()).isTrue();
    }

    @Test
    void theFilesOfOneFullCopyAreFinishedTogether() throws IOException {
        WatchedFile[] files = {
            write("old.csv", "n\n1\n", "2024-01-01"),
            write("a.csv", "n\n1\n", "2024-01-02"),
            write("b.csv", "n\n2\n", "2024-01-02")
        };
        at(0, files[0], files[1]);
        assertThat(at(1000, files).finished()).isEmpty();
        Look partial = at(2000, files);
        assertThat(partial.finished()).containsOnlyKeys(files[0].path());
        Look whole = at(3000, files);
        assertThat(whole.isAllFinished() && whole.hasNewsSince(partial)).isTrue();
        assertThat(at(4000, files[0]).hasNewsSince(whole)).as("a removal").isTrue();
    }
}
