package io.lakesmith.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
    private static final Object[] METASTORE = {"--conf", "spark.sql.catalogImplementation=in-memory"};

    @TempDir
    Path folder;

    private Project shop(String place, String catalog) {
        return new Project(folder.resolve(place))
                .yaml("name: shop\nraw: raw\ncatalog: " + catalog + "\nsources: {orders: {files: '*.csv'}}")
                .raw("a.csv", "id,city", "1,Ames");
    }

    @Test
    void everyTableIsRegisteredAlsoWhenItComesLater() {
        Project shop = shop("it's here", "by_name");
        shop.run(METASTORE);
        assertThat(shop.gold("cities", "select city from bronze.orders")
                        .run(METASTORE)
                        .err())
                .contains("registering 2 tables in by_name");

        assertThat(SparkSession.getDefaultSession()
                        .get()
                        .sql("show tables in by_name")
                        .collectAsList())
                .extracting(row -> row.getString(1))
                .containsOnly("bronze_orders", "gold_cities");
    }

    @Test
    void aNameThatPointsElsewhereIsNotTakenOver() {
        shop("first", "taken").run(METASTORE);

        Lakesmith.Result second = shop("second", "taken").tryRun(METASTORE);

        assertThat(second.exit()).isEqualTo(2);
        assertThat(second.err()).contains("already has a table taken.bronze_orders");
    }

    @Test
    void withoutAMetastoreTheRunSaysThatNothingWasRegistered() {
        assertThat(shop("plain", "nowhere").run().err())
                .contains("nothing was registered in nowhere", "LAKESMITH_SPARK_HOME");
    }

    @Test
    void aCatalogThatIsNoDatabaseNameIsRefusedBeforeAnyWork() {
        Project shop = shop("wrong", "thrift://host");

        assertThat(shop.tryRun().exit()).isEqualTo(2);
        assertThat(shop.lake()).doesNotExist();
    }
}
