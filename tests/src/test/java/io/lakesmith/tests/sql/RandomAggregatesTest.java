package io.lakesmith.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.engine.Engine;
import io.lakesmith.lake.columns.Selection;
import io.lakesmith.spark.Frames;
import io.lakesmith.spark.aggregate.Aggregation;
import io.lakesmith.spark.aggregate.PartialResults;
import io.lakesmith.spark.sql.SplitQuery;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables that follow change must equal what Spark alone answers over the whole input. */
class RandomAggregatesTest {
    private static final int QUERIES = 10;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("lakesmith.seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyTableEqualsItsQuery(long seed, @TempDir Path root) throws IOException {
        AggregateQueries draw = new AggregateQueries(new Random(seed * 7919));
        List<String> queries = Stream.generate(draw::query).limit(QUERIES).toList();
        Project shop =
                new Project(root).yaml(AggregateQueries.YAML).raw("kinds/a.csv", "kind,weight", "a,1", "b,2", "b,3");
        IntStream.range(0, QUERIES).forEach(index -> shop.gold("q" + index, queries.get(index)));
        facts(shop, draw, "a", 30);
        facts(shop, draw, "b", 15);
        shop.run();

        facts(shop, draw, "c", 2);
        assertFollows(shop.run());
        assertEqualToSpark(shop, queries);
        queries.subList(0, 4).forEach(query -> assertMergesInSeveralTasks(engine(shop), query));

        facts(shop, draw, "b", 3);
        shop.run();
        shop.call("undo").ok();
        Files.delete(shop.rawFile("facts/a.csv"));
        assertFollows(shop.call("forget", "facts/a.csv", "--json").ok());
        shop.raw("kinds/a.csv", "kind,weight", "A,1").run();
        assertEqualToSpark(shop, queries);
    }

    private static void facts(Project shop, AggregateQueries draw, String name, int records) {
        shop.raw(
                "facts/" + name + ".csv",
                Stream.concat(
                                Stream.of(AggregateQueries.HEADER),
                                Stream.generate(draw::record).limit(records))
                        .toArray(String[]::new));
    }

    private static void assertFollows(Lakesmith.Result run) {
        for (int index = 0; index < QUERIES; index++) {
            assertThat(run.table("gold.q" + index).path("reason").asText())
                    .endsWith("only the changed files of silver.facts are read");
        }
    }

    private static Engine engine(Project shop) {
        return Engine.pipeline(shop.folder().toString())
                .lake(shop.lake().toString())
                .open();
    }

    /** A run shuffles only over a million partial results, so the merge is told that it has that many. */
    private static void assertMergesInSeveralTasks(Engine engine, String sql) {
        Dataset<Row> facts = engine.query("TABLE silver.facts").rows();
        Dataset<Row> query = engine.query(sql).rows();
        SplitQuery split = new SplitQuery(query, table -> table.toString().equals("silver.facts") ? 1 : 0);
        List<JavaRDD<InternalRow>> answers = split.cuts().stream()
                .map(cut -> {
                    Aggregation aggregation = cut.fed();
                    return aggregation.merge(
                            Frames.rowsOf(cut.operandsOver(facts)).mapPartitions(rows -> partials(aggregation, rows)),
                            3_000_000);
                })
                .toList();

        assertThat(answers).isNotEmpty();
        assertThat(texts(split.over(answers))).as(sql).isEqualTo(texts(query));
    }

    private static Iterator<Selection> partials(Aggregation aggregation, Iterator<InternalRow> rows)
            throws IOException {
        List<Selection> all = new ArrayList<>();
        PartialResults results = new PartialResults(aggregation, all::add);
        for (Iterator<Selection> batches = Selection.of(aggregation.input(), rows); batches.hasNext(); ) {
            results.add(batches.next());
        }
        results.flush();
        return all.iterator();
    }

    private static void assertEqualToSpark(Project shop, List<String> queries) {
        Engine engine = engine(shop);
        for (int index = 0; index < QUERIES; index++) {
            Dataset<Row> table = engine.query("TABLE gold.q" + index).rows();
            Dataset<Row> query = engine.query(queries.get(index)).rows();
            assertThat(table.schema().catalogString()).isEqualTo(query.schema().catalogString());
            assertThat(texts(table)).as(queries.get(index)).isEqualTo(texts(query));
        }
    }

    /** Of 0.0 and -0.0, which are equal, a maximum is whichever came first. */
    private static List<String> texts(Dataset<Row> rows) {
        return rows.collectAsList().stream()
                .map(row -> row.toString().replaceAll("-0\\.0(?![0-9])", "0.0"))
                .sorted()
                .toList();
    }
}
