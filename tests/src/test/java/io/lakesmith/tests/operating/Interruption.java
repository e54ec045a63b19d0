package io.lakesmith.tests.operating;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A lake with changes waiting that touch every table and quarantine, and its rows from before and after them. */
record Interruption(Project shop, Map<String, List<String>> before, Map<String, List<String>> after) {
    static Interruption prepare(Path root) throws IOException {
        Project shop = Shop.loaded(root);
        Map<String, List<String>> before = Shop.rows(shop);
        shop.raw("a.csv", Shop.HEADER, "1,2024-01-05,11")
                .raw(
                        "c.csv",
                        Shop.HEADER,
                        "3,2024-04-05,33",
                        "4,2024-04-06,40",
                        "5,2024-04-06,-1",
                        "6,2024-04-06,1,surplus",
                        "7,2024-04-07,70");
        Project fresh = new Project(shop.folder(), root.resolve("fresh"));
        fresh.run();
        assertThat(Shop.total(fresh)).containsExactly("154");
        Map<String, List<String>> after = Shop.rows(fresh);
        after.forEach((table, rows) -> assertThat(rows).as(table).isNotEqualTo(before.get(table)));
        return new Interruption(shop, before, after);
    }

    /** Checks that each table is old or new, and that the next run makes all of them new. */
    void assertRecovers(Project interrupted, String fault) throws IOException {
        Shop.rows(interrupted)
                .forEach((table, rows) -> assertThat((Object) rows)
                        .as("%s after %s", table, fault)
                        .isIn(before.get(table), after.get(table)));
        interrupted.run("--wait", "0");
        assertThat(Shop.rows(interrupted)).as("the run after %s", fault).isEqualTo(after);
    }
}
