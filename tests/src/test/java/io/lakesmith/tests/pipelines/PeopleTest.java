package io.lakesmith.tests.pipelines;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.bench.data.People;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeopleTest {
    private static final String PERSON =
            "first_name, last_name, age, CAST(income AS decimal(12, 2)), zipcode, orders, loyalty, rewards";

    @Test
    void theAnswersEqualThoseOfPlainJava(@TempDir Path folder) throws IOException {
        People.write(folder.resolve("raw"), 20_000, 1, 7);
        List<String[]> people = Bundled.records(folder.resolve("raw/people.csv"));
        Project project = Bundled.pipeline("people", folder.resolve("lake"));

        project.run("--raw", folder.resolve("raw"));

        Map<String, Integer> orders = people.stream()
                .collect(Collectors.groupingBy(
                        person -> person[4],
                        TreeMap::new,
                        Collectors.summingInt(person -> Integer.parseInt(person[5]))));
        assertThat(project.rows("SELECT zipcode, total_orders FROM gold.sum_orders ORDER BY zipcode"))
                .isEqualTo(orders.entrySet().stream()
                        .map(total -> total.getKey() + "," + total.getValue())
                        .toList());
        assertThat(project.rows("SELECT " + PERSON + " FROM gold.big_spenders"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        matching(people, person -> Integer.parseInt(person[5]) >= 100 && person[7].equals("False")));
        assertThat(project.rows("SELECT " + PERSON + " FROM gold.brians"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        matching(people, person -> person[0].equals("Brian") && person[6].equals("False")));
    }

    private static List<String> matching(List<String[]> people, Predicate<String[]> condition) {
        return people.stream()
                .filter(condition)
                .map(person ->
                        String.join(",", person).replace(",True", ",true").replace(",False", ",false"))
                .toList();
    }
}
