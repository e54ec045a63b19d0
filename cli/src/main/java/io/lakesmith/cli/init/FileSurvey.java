package io.lakesmith.cli.init;

import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.Fields;
import io.lakesmith.formats.FileLayout;
import io.lakesmith.formats.FileReading;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RecordSink;
import io.lakesmith.formats.values.DecimalMark;
import io.lakesmith.formats.values.Evidence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one whole file holds.
 *
 * @param columns by header, in the file's order
 */
record FileSurvey(String path, FileLayout layout, Map<String, ColumnFacts> columns) {
    static FileSurvey of(ByteSource file) throws IOException {
        FileLayout layout = FileReading.detect(file, ReadOptions.DETECT);
        Surveyor surveyor = new Surveyor(file.name());
        FileReading.readAll(file, layout, surveyor);
        DecimalMark presumed =
                DecimalMark.presumed(layout.format(), layout.settings().get("delimiter"));
        return new FileSurvey(file.name(), layout, surveyor.finish(presumed));
    }

    boolean hasHeader() {
        return !"false".equals(layout.settings().get("header"));
    }

    List<String> keys() {
        return columns.keySet().stream().map(ColumnNames::matchKey).toList();
    }

    private static final class Surveyor implements RecordSink {
        private final Cell cell;
        private final List<String> headers = new ArrayList<>();
        private final List<ColumnSurvey> surveys = new ArrayList<>();

        Surveyor(String file) {
            cell = new Cell(file);
        }

        @Override
        public void columns(List<String> names) {
            for (String name : names.subList(headers.size(), names.size())) {
                headers.add(name);
                surveys.add(new ColumnSurvey(name));
            }
        }

        @Override
        public void record(long line, Fields fields) {
            for (int i = 0; i < Math.min(fields.size(), surveys.size()); i++) {
                if (cell.moveTo(fields, i, line)) {
                    surveys.get(i).count(cell);
                }
            }
        }

        @Override
        public void reject(long line, String reason, String text) {
            // A record that cannot be read says nothing about types. The trial counts it.
        }

        Map<String, ColumnFacts> finish(DecimalMark presumed) {
            Evidence evidence = new Evidence();
            for (int i = 0; i < headers.size(); i++) {
                evidence.merge(surveys.get(i).evidence(headers.get(i)));
            }
            Map<String, ColumnFacts> columns = new LinkedHashMap<>();
            for (int i = 0; i < headers.size(); i++) {
                columns.put(headers.get(i), surveys.get(i).finish(evidence.decide(presumed)));
            }
            return columns;
        }
    }
}
