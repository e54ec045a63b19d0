package io.lakesmith.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.formats.Bytes;
import io.lakesmith.formats.FileLayout;
import io.lakesmith.formats.FileReading;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.Reading;
import io.lakesmith.formats.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DialectTest {
    static Stream<List<String>> files() {
        return Stream.of(
                List.of("id;amount\n1;2,5\n2;3,75\n", "id|amount / 1|2,5 / 2|3,75"),
                List.of("Name, first;Age\nLee, Al;30\n", "Name, first|Age / Lee, Al|30"),
                List.of("1,5;2,5\n3,5;4,5\n", "column_1|column_2 / 1,5|2,5 / 3,5|4,5"),
                List.of("id,tags\n1,a;b;c\n2,d;e;f\n", "id|tags / 1|a;b;c / 2|d;e;f"),
                List.of("id,sizes\n1,2;3\n2,4;5\n", "id|sizes / 1|2;3 / 2|4;5"),
                List.of("Sales, March\nid;amount\n1;2,5\n2;3,5\n", "id|amount / 1|2,5 / 2|3,5"),
                List.of("id\tname\n1\tLee, Al\n", "id|name / 1|Lee, Al"),
                List.of("id,age\t\n1,31.0\t\n2,40.0\t\n", "id|age / 1|31.0\t / 2|40.0\t"),
                List.of("id,age;\n1,31;\n2,40;\n", "id|age; / 1|31; / 2|40;"),
                List.of("id||name\n1||a\n", "id|name / 1|a"),
                List.of("id|name|size\n1||3\n", "id|name|size / 1||3"),
                List.of("id\001name\n1\001a,b\n", "id|name / 1|a,b"),
                List.of("id::name\n1::a: b\n2::c\n", "id|name / 1|a: b / 2|c"),
                List.of("id§name\n1§©\n2§b\n", "id|name / 1|© / 2|b"),
                List.of("x   y  name\n1  22  a\n33  4  b\n", "x|y|name / 1|22|a / 33|4|b"),
                List.of("sep=;\na,b;c\nd,e;f\n", "a,b|c / d,e|f"),
                List.of("id, name, city\n1, \"Lee, Al\", Rome\n2, Bo, \n", "id|name|city / 1|Lee, Al|Rome / 2|Bo|"),
                List.of("id,name\n1, Al \n2,Bo\n", "id|name / 1| Al  / 2|Bo"),
                List.of("id,name,size\n1,\"6\"\" pipe, steel\",4\n", "id|name|size / 1|6\" pipe, steel|4"),
                List.of("id,name,size\n1,\"6\\\" pipe, steel\",4\n", "id|name|size / 1|6\" pipe, steel|4"),
                List.of("id,name\n1,Lee\\, Al\n2,Bo\n3,Cy\n", "id|name / 1|Lee, Al / 2|Bo / 3|Cy"),
                List.of("id,path,size\n1,\"C:\\dir\\\",4\n2,D:\\,5\n", "id|path|size / 1|C:\\dir\\|4 / 2|D:\\|5"),
                List.of("id,name\n1,'Lee, Al'\n2,'O''Neil'\n", "id|name / 1|Lee, Al / 2|O'Neil"),
                List.of(
                        "id,title\n1,'Tis so\n2,Rock 'n' roll\n3,'Round'\n",
                        "id|title / 1|'Tis so / 2|Rock 'n' roll / 3|'Round'"),
                List.of("id,name\r1,a\r\n2,\"b\r\nc\"\n3,d", "id|name / 1|a / 2|b\r\nc / 3|d"),
                List.of("'id','name'\n'1','O\\'Neil\nJr'\n'2','b'\n", "id|name / 1|O'Neil\nJr / 2|b"),
                List.of("note\nok\nx;y\n", "note / ok / x;y"),
                List.of("tags\na;b\nc;d\n", "tags / a;b / c;d"),
                List.of("full name\nLee, Al\nRay, Bo\n", "full name / Lee, Al / Ray, Bo"),
                List.of("full name\nAl Lee\nBo Ray\n", "full name / Al Lee / Bo Ray"),
                List.of("amount\n1,5\n2,75\n", "amount / 1,5 / 2,75"),
                List.of(
                        "created at\n2024-03-01 10:00:00\n2024-03-02 11:00:00\n",
                        "created at / 2024-03-01 10:00:00 / 2024-03-02 11:00:00"),
                List.of("note\n\"a,b\"\n\"\"\n\nnote\n", "note / a,b /  / note"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void theDialectIsDetected(List<String> textAndTable) {
        Reading reading = Reading.of(textAndTable.get(0));
        assertThat(reading.table()).isEqualTo(textAndTable.get(1));
        assertThat(reading.rejects()).isEmpty();
    }

    @Test
    void twoEquallyGoodDelimitersAreRefusedUntilOneIsSet() {
        String text = "a,b;c\nd,e;f\n";
        assertThatThrownBy(() -> Reading.of(text)).hasMessageContaining("Set delimiter:");
        assertThat(Reading.of(text, Settings.of("delimiter", ";")).table()).isEqualTo("a,b|c / d,e|f");
    }

    @Test
    void settingsOverrideDetection() {
        assertThat(Reading.of("id<>name\n1<>\"a<b\n", Settings.of("delimiter", "<>", "quote", ""))
                        .table())
                .isEqualTo("id|name / 1|\"a<b");
        assertThat(Reading.of("id,name\n1,~a^~,b~\n", Settings.of("quote", "~", "escape", "^"))
                        .table())
                .isEqualTo("id|name / 1|a~,b");
        assertThatThrownBy(() -> Reading.of("a,b\n", Settings.of("quote", "<<")))
                .hasMessageContaining("quote: must be one");
    }

    @Test
    void oneColumnThatLooksLikeMoreOrLikeALogGetsANote() throws IOException {
        assertThat(notesOn("Customers\n1|Ann|Ames\n2|Bob|Boone\n"))
                .singleElement()
                .asString()
                .contains("3 fields between \"|\"", "skip_lines: 1");
        assertThat(notesOn("h1 [10/Oct/2020] 200\nh2 [11/Oct/2020] 404\n"))
                .singleElement()
                .asString()
                .contains("pattern:");
        assertThat(notesOn("name\nLee, Ann\nRoe, Bob\n")).isEmpty();
        assertThat(notesOn("Order ID\n1\n2\n")).isEmpty();
    }

    private static List<String> notesOn(String text) throws IOException {
        return FileReading.detect(Bytes.of("file", text), ReadOptions.DETECT).notes();
    }

    @Test
    void theLayoutTellsItsSettingsAndWhatItSkipped() throws IOException {
        FileLayout layout = FileReading.detect(Bytes.of("file", "Stock list\n\nid;name\n1;a\n"), ReadOptions.DETECT);
        assertThat(layout.settings())
                .isEqualTo(Map.of(
                        "encoding", "UTF-8", "delimiter", ";", "quote", "\"", "header", "true", "skip_lines", "2"));
        assertThat(layout.notes()).singleElement().asString().contains("line 1 \"Stock list\"");
    }
}
