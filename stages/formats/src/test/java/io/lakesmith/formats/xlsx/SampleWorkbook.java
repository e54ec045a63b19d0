package io.lakesmith.formats.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a workbook part by part, so that a test can hold exactly the XML that it is about. */
final class SampleWorkbook {
    private static final String TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private final Map<String, String> parts = new LinkedHashMap<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder links =
            new StringBuilder(link("styles", "styles") + link("sharedStrings", "sharedStrings"));
    private final List<String> strings = new ArrayList<>();
    private String properties = "";

    /** A row's cells are parted by "|". One that starts with "&lt;" is XML, and digits are a number. */
    SampleWorkbook sheet(String name, String... rows) {
        StringBuilder data = new StringBuilder();
        for (int row = 0; row < rows.length; row++) {
            data.append("<row r='").append(row + 1).append("'>");
            String[] cells = rows[row].split("\\|");
            for (int column = 0; column < cells.length; column++) {
                data.append(cell(cells[column]).replaceFirst("<c", "<c r='" + (char) ('A' + column) + (row + 1) + "'"));
            }
            data.append("</row>");
        }
        sheets.append(
                "<sheet name='%s' r:id='%<s' state='%s'/>".formatted(name, name.equals("hidden") ? name : "visible"));
        links.append(link(name, "worksheet"));
        return part(name, "<worksheet><sheetData>" + data + "</sheetData></worksheet>");
    }

    /** Cells with s='1' get this format: a built-in number, or a code. */
    SampleWorkbook format(String format) {
        boolean builtIn = format.matches("[1-9]\\d*");
        return part(
                "styles",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='%s'/></cellXfs></styleSheet>"
                        .formatted(format, builtIn ? format : "164"));
    }

    SampleWorkbook from1904() {
        properties = "<workbookPr date1904='1'/>";
        return this;
    }

    SampleWorkbook part(String name, String xml) {
        parts.put("xl/" + name + ".xml", xml);
        return this;
    }

    byte[] bytes() throws IOException {
        part(
                "workbook",
                "<workbook xmlns:r='" + TYPES + "'>" + properties + "<sheets>" + sheets + "</sheets></workbook>");
        part(
                "sharedStrings",
                strings.stream()
                        .map(text -> "<si><t>" + text + "</t></si>")
                        .collect(Collectors.joining("", "<sst>", "</sst>")));
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDate.of(2024, 1, 1).atStartOfDay());
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private String cell(String text) {
        if (text.isEmpty() || text.startsWith("<")) {
            return text;
        }
        if (text.matches("-?\\d[\\d.E+-]*")) {
            return "<c><v>" + text + "</v></c>";
        }
        strings.add(text);
        return "<c t='s'><v>" + (strings.size() - 1) + "</v></c>";
    }

    private static String link(String name, String type) {
        return "<Relationship Id='%s' Target='%<s.xml' Type='%s/%s'/>".formatted(name, TYPES, type);
    }
}
