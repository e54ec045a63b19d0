package io.lakesmith.formats.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.Json;
import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.Bytes;
import io.lakesmith.formats.FileLayout;
import io.lakesmith.formats.Limits;
import io.lakesmith.formats.ReadBack;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RefusedFileException;
import io.lakesmith.formats.Split;
import io.lakesmith.formats.SplitResult;
import io.lakesmith.formats.TextInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLayoutTest {
    private static final ReadBack.Detector DETECT =
            source -> JsonLayout.detect(source, TextInput.PLAIN, ReadOptions.DETECT);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"a\":1}\n{\"a\":2}\n",
                "{\"a\":1}\r\n\r\n{\"a\":2}",
                "{\"a\":1},\r{\"a\":2},",
                "{\"a\":1}{\"a\":2}",
                "{\n \"a\": 1\n}\n{\n \"a\": 2\n}",
                "[{\"a\":1},{\"a\":2}]",
                "[{\"a\":1}]\n[{\"a\":2}]",
                "// note\n[{'a':1},\n{\"a\":2},]",
                "{\"count\":2,\"orders\":[{\"a\":1},{\"a\":2}],\"next\":null}",
                "{\"request_id\":7,\"errors\":[],\"meta\":{\"fields\":[{\"b\":0}]},\"page\":{\"data\":[{\"a\":1},{\"a\":2}]}}"
            })
    void readsTheSameRecordsInAnyLayout(String json) throws IOException {
        ReadBack back = read(json);
        assertThat(back.records).containsExactly(Map.of("a", "1"), Map.of("a", "2"));
        assertThat(back.lines).isSorted().doesNotHaveDuplicates();
        assertThat(back.rejects).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"data\":[],\"total\":0}", "{\"orders\":[]}"})
    void anEmptyExportHasNoRecords(String json) throws IOException {
        assertThat(read(json).records).isEmpty();
    }

    @Test
    void keepsNumbersAsSpelledAndNestedValuesAsJson() throws IOException {
        ReadBack back = read("""
                [
                  {"n": 1.10, "big": 12345678901234567890, "none": null, "text": "\\u00e9\\ud83d\\ude00"},
                  {"n": 1E3,
                   "deep": {"list": [1.50, "a\\"b", {}, []], "ok": true}}
                ]""");
        assertThat(back.records)
                .containsExactly(
                        Map.of("n", "1.10", "big", "12345678901234567890", "text", "é😀"),
                        Map.of("n", "1E3", "deep", "{\"list\":[1.50,\"a\\\"b\",{},[]],\"ok\":true}"));
        assertThat(back.lines).containsExactly(2L, 3L);
    }

    @Test
    void recordsOnOneLineAreNumberedInTurn() throws IOException {
        ReadBack back = read("[{},{},{}]");
        assertThat(back.lines).containsExactly(1L, 2L, 3L);
        assertThat(back.notes).singleElement().asString().contains("share lines");
    }

    @Test
    void aMissingLineBreakInJsonLinesRejectsThatLine() throws IOException {
        assertThat(read("{}\n".repeat(20) + "{}{}").rejects)
                .singleElement()
                .asString()
                .startsWith("21: the line holds more");
    }

    @Test
    void aLateKeyAddsAColumn() throws IOException {
        ReadBack back = read("{\"a\":1}\n".repeat(500) + "{\"b\":2,\"A\":3}");
        assertThat(back.columns).containsExactly("a", "b");
        assertThat(back.records).last().isEqualTo(Map.of("a", "3", "b", "2"));
    }

    @Test
    void keysThatOneRecordTellsApartKeepTheirOwnColumns() throws IOException {
        assertThat(read("{\"_id\":1}\n{\"id\":2,\"_id\":3}").records)
                .containsExactly(Map.of("_id", "1"), Map.of("_id", "3", "id_2", "2"));
    }

    @Test
    void aBrokenLineCostsOnlyItself() throws IOException {
        ReadBack back = read(
                "{\"a\":[1\n{\"a\":2}\n[3]\n{\"a\":4,\"a\":5}\n{\"a\":6,\"a\":6}\n{\"a\":\"\\ud800\"}\n\n{\"a\":\"7");
        assertThat(back.column("a")).containsExactly("2", "6");
        assertThat(back.skipped).isEqualTo(1);
        assertThat(back.rejects)
                .satisfiesExactly(
                        reject -> assertThat(reject).isEqualTo("1: the line is not valid JSON: {\"a\":[1"),
                        reject -> assertThat(reject).isEqualTo("3: the record is not a JSON object: [3]"),
                        reject -> assertThat(reject)
                                .startsWith("4: the key a appears twice")
                                .endsWith("{\"a\":4,\"a\":5}"),
                        reject -> assertThat(reject).startsWith("6: a: the text has half of a surrogate pair"),
                        reject -> assertThat(reject).startsWith("8: the line is not valid JSON"));
    }

    @Test
    void aLateLineInAnotherEncodingIsRejectedWithItsBytes() throws IOException {
        byte[] bytes = ("{\"a\":1}\n".repeat(5000) + "{\"a\":\"é\"}").getBytes(ISO_8859_1);
        assertThat(ReadBack.of(new Bytes("a.json", bytes), DETECT).rejects)
                .singleElement()
                .asString()
                .contains("5001: ", "encoding:", "\\xE9");
    }

    @Test
    void aLineBeyondTheLimitsIsRejected() throws IOException {
        String deep = "{\"a\":" + "[".repeat(Limits.JSON_DEPTH) + "]".repeat(Limits.JSON_DEPTH) + "}\n";
        ReadBack back = read("{\"a\":1}\n" + deep + "x".repeat(Limits.RECORD_BYTES + 1) + "\n{\"a\":2}");
        assertThat(back.lines).containsExactly(1L, 4L);
        assertThat(back.rejects).hasSize(2).allMatch(reject -> reject.contains("beyond the limit"));
    }

    @Test
    void aBrokenDocumentIsRefusedWithItsLine() {
        assertThatThrownBy(() -> read("[\n{\"a\":1},\n{\"a\" 2}\n]"))
                .isInstanceOf(RefusedFileException.class)
                .hasMessageContaining("a.json line 3");
        assertThatThrownBy(() -> read("[" + "{\"a\":1},\n".repeat(500)))
                .isInstanceOf(RefusedFileException.class)
                .hasMessageContaining("line 501")
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> read("[[1,2],[3,4]]"))
                .isInstanceOf(RefusedFileException.class)
                .hasMessageContaining("not objects");
    }

    @Test
    void saysWhatItLeavesOutOfAWrapper() throws IOException {
        assertThat(read("{\"count\":1,\"data\":[{\"a\":1}]}").notes)
                .singleElement()
                .asString()
                .contains("\"data\"", "count");
    }

    @Test
    void anObjectWithItsOwnIdentityIsARecord() throws IOException {
        assertThat(read("{\"orderId\":7,\"items\":[{\"a\":1}]}").records)
                .containsExactly(Map.of("orderId", "7", "items", "[{\"a\":1}]"));
    }

    @Test
    void settingsChooseAmongSeveralArrays() throws IOException {
        String json = "{\"boats\":[{\"a\":1}],\"sailors\":[{\"a\":2}]}";
        assertThatThrownBy(() -> read(json)).hasMessageContainingAll("boats, sailors", "sheet:");
        assertThat(read(json, null, "sailors").column("a")).containsExactly("2");
        assertThat(read(json, "jsonl", null).columns).containsExactly("boats", "sailors");
    }

    @Test
    void anyLinesReadBackAtAnySplitSize() throws IOException {
        Random random = new Random(7);
        for (int file = 0; file < 30; file++) {
            List<Map<String, String>> records = new ArrayList<>();
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < 15; i++) {
                records.add(Map.of(
                        "k" + random.nextInt(3),
                        random.ints(random.nextInt(6), 0, 300)
                                .mapToObj(Character::toString)
                                .collect(Collectors.joining())));
                text.append(Json.text(records.get(i)))
                        .append(List.of("\n", "\r\n", "\r", "\n\r\n", "\nbroken\n")
                                .get(random.nextInt(5)));
            }
            byte[] bytes = text.toString().getBytes(UTF_8);
            ReadBack whole = ReadBack.of(new Bytes("a.jsonl", bytes), DETECT);
            assertThat(whole.records).isEqualTo(records);
            for (int size : List.of(1, 2, 7, 64)) {
                assertThat(readInSplits(bytes, size)).usingRecursiveComparison().isEqualTo(whole);
            }
        }
    }

    @Test
    void damagedBytesGiveRecordsRejectsOrARefusal() throws IOException {
        String record = "{\"a\":1.5,\"b\":{\"c\":[true,null,\"x\\n\"]}}";
        for (String json : List.of(
                (record + "\n").repeat(4),
                "[" + record + ",\n" + record + "]",
                "{\"n\":[1],\"data\":[" + record + "]}")) {
            assertThat(ReadBack.ofDamaged(json.getBytes(UTF_8), 500, DETECT)).isNotEmpty();
            ReadBack.assertPassesOnStorageFailure(json.getBytes(UTF_8), DETECT);
        }
    }

    private static ReadBack readInSplits(byte[] bytes, int size) throws IOException {
        ByteSource source = new Bytes("a.jsonl", bytes);
        FileLayout layout = DETECT.detect(source);
        assertThat(layout.splittable()).isTrue();
        ReadBack back = new ReadBack();
        long next = 0;
        for (int from = 0; from < bytes.length; from += size) {
            int breaks = new String(bytes, 0, from, ISO_8859_1).split("\r\n|\r|\n", -1).length - 1;
            SplitResult result = layout.read(
                    source, new Split(from, Math.min(from + size, bytes.length), breaks, Split.GUESS), back);
            assertThat(result.start()).isEqualTo(next);
            next = result.next();
            back.skipped += result.skippedLines();
        }
        return back;
    }

    private static ReadBack read(String json) throws IOException {
        return read(json, null, null);
    }

    private static ReadBack read(String json, String format, String sheet) throws IOException {
        ReadOptions options = new ReadOptions(format, null, null, null, null, null, null, List.of(), null, sheet);
        return ReadBack.of(Bytes.of("a.json", json), source -> JsonLayout.detect(source, TextInput.PLAIN, options));
    }
}
