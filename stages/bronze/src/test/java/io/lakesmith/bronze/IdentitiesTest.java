package io.lakesmith.bronze;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.runtime.RawFile;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class IdentitiesTest {
    private static final RawFile.Reading READ =
            new RawFile.Reading("settings", null, "csv", ",", List.of("id"), 1, 0, 0);

    private static RawFile listed(String digest) {
        return new RawFile("1@1", digest, null, false, null, null);
    }

    private static RawFile loaded(String digest) {
        return listed(digest).readAs(READ);
    }

    private static Identities settle(
            Map<String, RawFile> before, Map<String, RawFile> now, boolean keepIdentical, boolean sameSettings) {
        Map<String, ListedFile> present = now.entrySet().stream()
                .filter(file -> !file.getValue().vanished())
                .map(Map.Entry::getKey)
                .collect(Collectors.toMap(
                        name -> name,
                        name -> new ListedFile(name, new org.apache.hadoop.fs.Path("/raw", name), 1, "1@1", null)));
        return new Identities(before, new TreeMap<>(now), present, keepIdentical, reading -> sameSettings);
    }

    private static Identities settle(Map<String, RawFile> before, Map<String, RawFile> now) {
        return settle(before, now, false, true);
    }

    @Test
    void identicalFilesAreReadOnceUnlessTheyAreKept() {
        Map<String, RawFile> twins = Map.of("b", listed("x"), "a", listed("x"));

        assertThat(settle(Map.of(), twins).reads).containsOnlyKeys("a");
        assertThat(settle(Map.of(), twins).files).containsEntry("b", listed("x").copyOf("a"));
        assertThat(settle(Map.of(), twins, true, true).reads).containsOnlyKeys("a", "b");
    }

    @Test
    void aCopyWithAnEarlierNameTakesOverTheRowsWithoutARead() {
        Identities identities = settle(Map.of("b", loaded("x")), Map.of("a", listed("x"), "b", loaded("x")));

        assertThat(identities.reads).isEmpty();
        assertThat(identities.renamed).isEqualTo(Map.of("b", "a"));
    }

    @Test
    void aVanishedCopyKeepsTheRowsWhenTheOriginalChanges() {
        RawFile copy = listed("x").copyOf("a").withVanished(true);

        Identities identities = settle(Map.of("a", loaded("x"), "b", copy), Map.of("a", listed("y"), "b", copy));

        assertThat(identities.renamed).isEqualTo(Map.of("a", "b"));
        assertThat(identities.reads).containsOnlyKeys("a");
    }

    @Test
    void filesThatSwapTheirBytesSwapTheirRows() {
        Identities identities =
                settle(Map.of("a", loaded("x"), "b", loaded("y")), Map.of("a", listed("y"), "b", listed("x")));

        assertThat(identities.renamed).isEqualTo(Map.of("a", "b", "b", "a"));
        assertThat(identities.reads).isEmpty();
    }

    @Test
    void newSettingsReadAVanishedFileFromItsCopyAndKeepOneThatHasNone() {
        Map<String, RawFile> ledger = Map.of(
                "a",
                loaded("x").withVanished(true),
                "b",
                listed("x").copyOf("a"),
                "c",
                loaded("y").withVanished(true));

        Identities identities = settle(ledger, ledger, false, false);

        assertThat(identities.reads).containsOnlyKeys("a");
        assertThat(identities.reads.get("a").name()).isEqualTo("b");
        assertThat(identities.retained).containsExactly("c");
    }

    @Test
    void aRefusalIsRememberedButNotPassedToAnotherName() {
        Map<String, RawFile> refused =
                Map.of("a", listed("x").readAs(RawFile.Reading.refused("settings", "Cannot read a")));

        assertThat(settle(refused, refused).reads).isEmpty();
        assertThat(settle(refused, Map.of("b", listed("x"))).reads).containsOnlyKeys("b");
    }
}
