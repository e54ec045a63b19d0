package io.lakesmith.silver;

import static java.util.Objects.requireNonNull;

import io.lakesmith.lake.Quarantine;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.lake.rows.Jobs;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;

/** The first pass over new bronze rows: it writes the rejects and the keys, and counts the good records by partition. */
record SurveyTask(Typing typing, Destination quarantine, Destination keys) implements Jobs.Task<SurveyTask.Output> {
    record Output(Map<String, FileSurvey> files, List<DataFile> rejects, List<DataFile> keys) implements Serializable {}

    @Override
    public List<Output> run(Iterator<InternalRow> bronze) throws IOException {
        Map<String, FileSurvey> files = new HashMap<>();
        Quarantine.Writer rejects = new Quarantine.Writer(quarantine, TableId.silver(typing.table().name()));
        KeyWriter keyWriter = new KeyWriter(keys, typing.table(), typing.rules().schema());
        TypedRecords records = new TypedRecords(typing, bronze, name -> files.computeIfAbsent(name, key -> new FileSurvey()).evidence);
        while (records.next()) {
            FileSurvey survey = requireNonNull(files.get(records.file()));
            String reason = records.reason();
            if (reason == null) {
                PartitionKeys.Key partition = records.partition();
                survey.keep(partition.text());
                keyWriter.add(records.row(), partition, records.file());
            } else {
                survey.reject(records.line(), reason);
                rejects.add(records.file(), records.line(), reason, records.text());
            }
        }
        return List.of(new Output(files, rejects.finish(), keyWriter.finish()));
    }
}
