package io.lakesmith.lake.delta;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lakesmith.base.Json;
import io.lakesmith.lake.parquet.ParquetInput;
import io.lakesmith.lake.parquet.ParquetOutput;
import io.lakesmith.lake.storage.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;

/** Converts between Delta actions as JSON and the rows of a Parquet checkpoint. */
final class Checkpoint {
    private static final String MAP =
            "(MAP) { repeated group key_value { required binary key (STRING); optional binary value (STRING); } }";
    private static final MessageType SCHEMA = MessageTypeParser.parseMessageType("""
            message checkpoint {
              optional group txn { optional binary appId (STRING); optional int64 version; optional int64 lastUpdated; }
              optional group add {
                optional binary path (STRING); optional group partitionValues <map> optional int64 size;
                optional int64 modificationTime; optional boolean dataChange; optional group tags <map>
                optional binary stats (STRING);
              }
              optional group remove {
                optional binary path (STRING); optional int64 deletionTimestamp; optional boolean dataChange;
                optional boolean extendedFileMetadata; optional group partitionValues <map> optional int64 size;
              }
              optional group metaData {
                optional binary id (STRING); optional binary name (STRING); optional binary description (STRING);
                optional group format { optional binary provider (STRING); optional group options <map> }
                optional binary schemaString (STRING);
                optional group partitionColumns (LIST) { repeated group list { optional binary element (STRING); } }
                optional group configuration <map> optional int64 createdTime;
              }
              optional group protocol { optional int32 minReaderVersion; optional int32 minWriterVersion; }
            }""".replace("<map>", MAP));

    private Checkpoint() {}

    static byte[] write(List<JsonNode> actions) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new ParquetOutput(bytes))
                .withConf(new Configuration(false))
                .withType(SCHEMA)
                .build()) {
            for (JsonNode action : actions) {
                Group row = new SimpleGroup(SCHEMA);
                fill(row, action);
                writer.write(row);
            }
        }
        return bytes.toByteArray();
    }

    static void read(Storage storage, FileStatus file, Consumer<JsonNode> actions) throws IOException {
        ParquetReader.Builder<Group> builder =
                new ParquetReader.Builder<>(new ParquetInput(storage, file.getPath(), file.getLen())) {
                    @Override
                    protected ReadSupport<Group> getReadSupport() {
                        return new GroupReadSupport();
                    }
                };
        try (ParquetReader<Group> reader = builder.build()) {
            for (Group row = reader.read(); row != null; row = reader.read()) {
                actions.accept(json(row));
            }
        }
    }

    private static void fill(Group group, JsonNode json) {
        GroupType type = group.getType();
        if (isMap(type)) {
            json.fields()
                    .forEachRemaining(entry -> fill(
                            group.addGroup(0),
                            Json.object().put("key", entry.getKey()).set("value", entry.getValue())));
        } else if (isList(type)) {
            json.forEach(element -> fill(group.addGroup(0), Json.object().set("element", element)));
        } else {
            type.getFields().stream()
                    .filter(field -> json.hasNonNull(field.getName()))
                    .forEach(field -> add(group, field, json.get(field.getName())));
        }
    }

    private static void add(Group group, Type field, JsonNode value) {
        String name = field.getName();
        if (!field.isPrimitive()) {
            fill(group.addGroup(name), value);
            return;
        }
        switch (field.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32 -> group.add(name, value.asInt());
            case INT64 -> group.add(name, value.asLong());
            // A checkpoint restates the table; it changes no data.
            case BOOLEAN -> group.add(name, value.asBoolean() && !name.equals("dataChange"));
            default -> group.add(name, value.asText());
        }
    }

    private static JsonNode json(Group group) {
        GroupType type = group.getType();
        if (isList(type)) {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            entries(group).forEach(entry -> list.add(value(entry, 0)));
            return list;
        }
        ObjectNode object = Json.object();
        if (isMap(type)) {
            entries(group).forEach(entry -> object.set(entry.getString(0, 0), value(entry, 1)));
            return object;
        }
        for (int field = 0; field < type.getFieldCount(); field++) {
            if (group.getFieldRepetitionCount(field) > 0) {
                object.set(type.getFieldName(field), value(group, field));
            }
        }
        return object;
    }

    private static Stream<Group> entries(Group collection) {
        return IntStream.range(0, collection.getFieldRepetitionCount(0))
                .mapToObj(index -> collection.getGroup(0, index));
    }

    private static JsonNode value(Group group, int field) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        Type type = group.getType().getType(field);
        if (group.getFieldRepetitionCount(field) == 0) {
            return nodes.nullNode();
        }
        if (!type.isPrimitive()) {
            return json(group.getGroup(field, 0));
        }
        return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32 -> nodes.numberNode(group.getInteger(field, 0));
            case INT64 -> nodes.numberNode(group.getLong(field, 0));
            case BOOLEAN -> nodes.booleanNode(group.getBoolean(field, 0));
            default -> nodes.textNode(group.getValueToString(field, 0));
        };
    }

    private static boolean isMap(GroupType type) {
        return type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.MapLogicalTypeAnnotation;
    }

    private static boolean isList(GroupType type) {
        return type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation;
    }
}
