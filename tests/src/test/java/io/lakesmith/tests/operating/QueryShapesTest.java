package io.lakesmith.tests.operating;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which queries let a partitioned gold table rebuild only the period of a late row, and that all of them end right. */
class QueryShapesTest {
    private static final String SUMS = "SELECT day, sum(amount) AS n FROM silver.orders GROUP BY day";

    /** @param obstacle part of the reason why the table is rebuilt whole; empty when it is not */
    record Shape(String name, String obstacle, String sql) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(
                    "filtered", "", "SELECT DISTINCT o.day, o.amount FROM silver.orders o WHERE amount > 0 ORDER BY 2"),
            new Shape(
                    "truncated",
                    "",
                    "SELECT date_trunc('month', day) AS day, count(*) AS n FROM silver.orders GROUP BY 1 HAVING n > 0"),
            new Shape(
                    "ranked", "", "SELECT day, rank() OVER (PARTITION BY day ORDER BY amount) AS n FROM silver.orders"),
            new Shape("dimension", "", "SELECT day, label FROM silver.orders LEFT JOIN silver.labels USING (id)"),
            new Shape(
                    "share",
                    "",
                    "WITH sums AS (" + SUMS
                            + ") SELECT o.day, amount / n AS share FROM silver.orders o JOIN sums ON o.day = sums.day"),
            new Shape("unioned", "", "SELECT day, amount FROM silver.orders UNION " + SUMS),
            new Shape("exploded", "", "SELECT day, explode(array(id, amount)) AS n FROM silver.orders"),
            new Shape("running", "window", "SELECT day, sum(amount) OVER (ORDER BY day) AS n FROM silver.orders"),
            new Shape("limited", "LIMIT", "SELECT day, amount FROM silver.orders ORDER BY amount DESC LIMIT 2"),
            new Shape("shifted", "computed", "SELECT date_add(day, 30) AS day, amount FROM silver.orders"),
            new Shape(
                    "weekly",
                    "computed",
                    "SELECT date_trunc('week', day) AS day, count(*) AS n FROM silver.orders GROUP BY 1"),
            new Shape("latest", "computed", "SELECT max(day) AS day, count(*) AS n FROM silver.orders"),
            new Shape("rolled", "Expand", "SELECT day, sum(amount) AS n FROM silver.orders GROUP BY ROLLUP(day)"),
            new Shape(
                    "above",
                    "across dates",
                    "SELECT day FROM silver.orders WHERE amount >= (SELECT avg(amount) FROM silver.orders)"),
            new Shape(
                    "paired",
                    "across dates",
                    "SELECT a.day, count(*) AS n FROM silver.orders a JOIN silver.orders b ON b.day <= a.day GROUP BY 1"),
            new Shape(
                    "reused",
                    "across dates",
                    "WITH sums AS (" + SUMS
                            + ") SELECT day, n, most FROM sums CROSS JOIN (SELECT max(n) AS most FROM sums)"),
            new Shape(
                    "optional",
                    "outer join",
                    "SELECT day, label FROM silver.labels LEFT JOIN silver.orders USING (id)"),
            new Shape("clock", "clock", "SELECT day FROM silver.orders WHERE day < current_date()"));

    @TempDir
    static Path root;

    private static Project shop;
    private static Project fresh;
    private static Lakesmith.Result plan;
    private static Lakesmith.Result late;

    static List<Shape> shapes() {
        return SHAPES;
    }

    @BeforeAll
    static void addALateRow() {
        shop = new Project(root)
                .yaml("""
                name: shop
                raw: raw
                sources:
                  orders: {files: "orders/*"}
                  labels: {files: labels.csv}
                silver:
                  orders:
                    columns: {id: int, day: date, amount: int}
                    partition: {date: day, by: month}
                  labels:
                    columns: {id: int, label: string}
                gold:
                """
                        + SHAPES.stream()
                                .map(shape -> "  " + shape.name() + ":\n    partition: {date: day, by: month}\n")
                                .collect(Collectors.joining()));
        SHAPES.forEach(shape -> shop.gold(shape.name(), shape.sql()));
        shop.raw("labels.csv", "id,label", "1,one", "5,five")
                .raw("orders/a.csv", Shop.HEADER, "1,2024-01-31,10", "2,2024-02-01,20", "3,2024-03-05,30", "4,,5")
                .run();
        shop.raw("orders/b.csv", Shop.HEADER, "5,2024-02-01,90");
        plan = shop.call("plan", "--json").ok();
        late = shop.run();
        fresh = new Project(shop.folder(), root.resolve("fresh"));
        fresh.run();
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void onlyAProvenQueryIsRebuiltInPartAndEachEqualsAFreshBuild(Shape shape) throws IOException {
        String table = "gold." + shape.name();
        if (shape.obstacle().isEmpty()) {
            assertThat(late.partitions(table)).as(late.table(table).toString()).containsExactly("2024-02");
        } else {
            assertThat(plan.table(table).path("reason").asText()).contains("rebuilt whole", shape.obstacle());
        }
        assertThat(Stored.table(shop, table).rows())
                .isNotEmpty()
                .isEqualTo(Stored.table(fresh, table).rows());
    }

    @Test
    void aChangedDimensionRebuildsEveryPeriodAndPlanSaysWhy(@TempDir Path lake) throws IOException {
        Project copy = Shop.copy(shop, lake);
        shop.raw("labels.csv", "id,label", "1,first", "3,third");

        assertThat(copy.call("plan", "--json")
                        .ok()
                        .table("gold.dimension")
                        .path("reason")
                        .asText())
                .contains("rebuilt whole", "silver.labels");
        assertThat(copy.run("--table", "labels,dimension,filtered").action("gold.filtered"))
                .isEqualTo("skipped");
        assertThat(Stored.table(copy, "gold.dimension").rows("day,label"))
                .containsExactly(",", "2024-01-31,first", "2024-02-01,", "2024-02-01,", "2024-03-05,third");
    }
}
