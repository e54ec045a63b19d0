package io.lakesmith.tests.operating;

import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The small pipeline that most operating tests work on: orders by month, their daily sums, and the sum of those. */
final class Shop {
    static final String HEADER = "id,day,amount";
    static final List<String> TABLES = List.of("bronze.orders", "silver.orders", "gold.daily", "gold.total");
    static final String YAML = """
            name: shop
            raw: raw
            vars: {least: 0}
            sources:
              orders: {files: "**"}
            silver:
              orders:
                columns:
                  id: {type: long, required: true}
                  day: date
                  amount: int
                key: [id]
                partition: {date: day, by: month}
                checks:
                  enough: amount >= ${least}
            gold:
              daily:
                partition: {date: day, by: month}
                checks: {plausible: total < 1000}
            """;

    private Shop() {}

    /** With no raw file yet. */
    static Project empty(Path root) {
        return new Project(root)
                .yaml(YAML)
                .gold("daily", "SELECT day, sum(amount) AS total FROM silver.orders GROUP BY day")
                .gold("total", "SELECT sum(total) AS total FROM gold.daily");
    }

    /** After a run on an order of 10 in January, one of 20 in February and one of 30 in March. */
    static Project loaded(Path root) {
        Project shop = empty(root)
                .raw("a.csv", HEADER, "1,2024-01-05,10", "2,2024-02-05,20")
                .raw("b.csv", HEADER, "3,2024-03-05,30");
        shop.run();
        return shop;
    }

    static List<String> orders(Project shop) throws IOException {
        return Stored.table(shop, "silver.orders").rows("id,day,amount");
    }

    static List<String> daily(Project shop) throws IOException {
        return Stored.table(shop, "gold.daily").rows("day,total");
    }

    static List<String> total(Project shop) throws IOException {
        return Stored.table(shop, "gold.total").rows();
    }

    /** The rows of every table and quarantine. */
    static Map<String, List<String>> rows(Project shop) throws IOException {
        Map<String, List<String>> rows = new TreeMap<>();
        for (String table : TABLES) {
            rows.put(table, Stored.table(shop, table).rows());
            if (!table.startsWith("gold")) {
                rows.put(
                        "quarantine of " + table, Stored.quarantine(shop, table).rows());
            }
        }
        return rows;
    }

    static Map<String, Long> versions(Project shop) throws IOException {
        Map<String, Long> versions = new TreeMap<>();
        for (String table : TABLES) {
            versions.put(table, Stored.table(shop, table).version());
        }
        return versions;
    }

    /** The same pipeline and raw files over a copy of the lake. */
    static Project copy(Project shop, Path lake) throws IOException {
        org.apache.commons.io.FileUtils.copyDirectory(shop.lake().toFile(), lake.toFile());
        return new Project(shop.folder(), lake);
    }
}
