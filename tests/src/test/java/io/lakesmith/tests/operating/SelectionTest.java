package io.lakesmith.tests.operating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Selection;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.PipelineParser;
import io.lakesmith.spec.PipelineText;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
    /** In place of its query, each gold table has the names of what it reads. */
    private static final Pipeline SHOP = PipelineParser.parse(
            new PipelineText(
                    """
                    name: shop
                    sources: {orders: {files: "o/*"}, people: {files: "p/*"}}
                    silver:
                      people: {columns: {id: long, seq: long}, key: [id], latest_by: seq, history: true}
                      orders:
                        columns: {id: long, person: long}
                        key: [id]
                        checks:
                          known: {columns: [person], references: silver.people}
                          late: {columns: [id], references: gold.alone, to: [id], on_fail: warn}
                      lines: {parent: orders, each: items, columns: {sku: string}}
                    gold:
                      fit: {model: {kind: linear_regression, label: y, features: [x], key: id}}
                    """,
                    Map.of(
                            "fit", "silver.lines",
                            "past", "silver.people_history",
                            "joined", "gold.past crm.gold.regions",
                            "bad", "rejects",
                            "alone", "crm.gold.days")),
            Map.of());

    private static String selected(Selection selection) {
        PipelineGraph graph = new PipelineGraph(
                SHOP,
                table -> table.name().equals("fit_metrics")
                        ? List.of(Relation.parse("gold.fit"))
                        : Stream.of(table.sql().text().split(" "))
                                .map(Relation::parse)
                                .toList());
        return selection.scope(SHOP, List.of(Layer.values()), graph).tables().stream()
                .map(TableId::toString)
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gold.joined       | gold.joined
            +gold.joined      | bronze.people gold.joined gold.past silver.people silver.people_history
            +SHOP.gold.PAST   | bronze.people gold.past silver.people silver.people_history
            +people           | bronze.people silver.people silver.people_history
            +lines            | bronze.orders bronze.people silver.lines silver.orders silver.people silver.people_history
            silver.orders+    | gold.bad gold.fit gold.fit_metrics silver.lines silver.orders
            people_history+   | gold.bad gold.joined gold.past silver.people_history
            +past+            | bronze.people gold.joined gold.past silver.people silver.people_history
            +alone+           | gold.alone
            crm.gold.regions+ | gold.joined
            """)
    void aPlusAddsInputsOrDependants(String pattern, String tables) {
        assertThat(selected(Selection.EVERYTHING.tables(pattern))).isEqualTo(tables);
    }

    @Test
    void eachStageTakesItsShareWhichMayBeNone() {
        assertThat(selected(Selection.EVERYTHING.tables("+gold.past").stage(Layer.BRONZE)))
                .isEqualTo("bronze.people");
        assertThat(selected(Selection.EVERYTHING.tables("silver.people+").stage(Layer.SILVER)))
                .isEqualTo("silver.lines silver.orders silver.people silver.people_history");
        assertThat(selected(Selection.EVERYTHING.tables("+silver.people").stage(Layer.GOLD)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +gold.pats        | Did you mean gold.past?
            ordrs+            | Did you mean orders?
            +                 | Write +name
            2+orders          | Write +name
            +crm.gold.regions | is built by the pipeline crm
            crm.gold.region+  | Did you mean crm.gold.regions?
            """)
    void aWrongNameGetsItsRemedy(String pattern, String remedy) {
        assertThatThrownBy(() -> selected(Selection.EVERYTHING.tables(pattern))).hasMessageContaining(remedy);
    }

    @Test
    void everyVerbFollowsThePlusAndTheSelectedTablesGoTogether(@TempDir Path root) {
        Project project = new Project(root)
                .yaml("""
                        name: p
                        raw: raw
                        publish: together
                        sources: {t: {files: "*"}}
                        silver: {t: {columns: {n: int}}}
                        """)
                .raw("a.csv", "n", "1", "2")
                .gold("a", "SELECT sum(n) AS n FROM silver.t")
                .gold("b", "SELECT n + 1 AS n FROM gold.a")
                .gold("other", "SELECT 1 AS n");
        assertThat(names(project.call("plan", "--json", "--table", "+a"))).containsExactly("t", "t", "a");
        for (String stage : List.of("bronze", "silver", "gold")) {
            project.run("--stage", stage, "--table", "+gold.b");
        }
        assertThat(project.rows("SELECT n FROM gold.b")).containsExactly("4");
        assertThat(project.lake().resolve("gold/p/other")).doesNotExist();
        assertThat(names(project.call("diff", "--json", "--table", "gold.a+"))).containsExactly("a", "b");
        assertThat(names(project.run("--stage", "bronze", "--table", "gold.a+")))
                .isEmpty();

        project.run();
        // Spark would refuse this setting, had it been started.
        Lakesmith.Result idle = project.run("--table", "+gold.a+", "--conf", "spark.sql.shuffle.partitions=none");
        assertThat(idle.json().findValuesAsText("action")).hasSize(4).containsOnly("skipped");
    }

    private static List<String> names(Lakesmith.Result result) {
        return result.ok().json().path("tables").findValuesAsText("name");
    }
}
