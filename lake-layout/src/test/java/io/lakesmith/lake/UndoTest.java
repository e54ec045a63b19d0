package io.lakesmith.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.Json;
import io.lakesmith.lake.delta.TableContent;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoTest {
    @TempDir
    Path root;

    @Test
    void onlyTheTablesOfTheLastRunGoBack() throws IOException {
        try (LockedLake shop = new LockedLake(root)) {
            shop.publish("bronze.a", 1, "first");
            shop.publish("gold.b", 1, "first");
            shop.publish("gold.b", 2, "second");

            assertThat(Undo.lastRun(shop.lake)).contains(new Undo(2, List.of(TableId.gold("b"))));
            assertThat(shop.live("gold.b")).containsExactly("first");

            assertThat(Undo.lastRun(shop.lake)).contains(new Undo(1, List.of(TableId.bronze("a"), TableId.gold("b"))));
            assertThat(shop.live("bronze.a")).isEmpty();
            assertThat(shop.table("bronze.a").state()).isEmpty();
            assertThat(Undo.lastRun(shop.lake)).isEmpty();
        }
    }

    @Test
    void noTableGoesBackWhenOneCannot() throws IOException {
        try (LockedLake shop = new LockedLake(root)) {
            for (String table : List.of("bronze.a", "gold.b")) {
                shop.publish(table, 1, "first");
                shop.publish(table, 2, "second");
            }
            Vacuum.table(shop.lake, shop.table("bronze.a"), Duration.ZERO);

            assertThatThrownBy(() -> Undo.lastRun(shop.lake)).hasMessageContainingAll("bronze.a", "vacuumed");
            assertThat(shop.live("gold.b")).containsExactly("second");
        }
    }

    @Test
    void booksThatDoNotBalanceAreNeverPublished() throws IOException {
        try (LockedLake shop = new LockedLake(root)) {
            TableState lossy = new TableState(
                    "definition",
                    "",
                    new Balance(3, 1, 1, 0),
                    new TableContent("{}", List.of(), List.of()),
                    null,
                    null,
                    Map.of(),
                    Json.object());

            assertThatThrownBy(() -> shop.table("silver.a").publish(lossy, 1)).hasMessageContaining("do not balance");
            assertThat(Undo.lastRun(shop.lake)).isEmpty();
        }
    }
}
