package io.lakesmith.bench.experiments;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Ways to get one answer, timed in turns after a warm-up. */
final class Race {
    private final int repeats;
    private final Map<String, Supplier<Object>> variants = new LinkedHashMap<>();

    Race(int repeats) {
        this.repeats = repeats;
    }

    Race add(String name, Supplier<Object> variant) {
        variants.put(name, variant);
        return this;
    }

    /** Computes every row, and returns what is the same for the same rows in any order. */
    static Object digest(Dataset<Row> rows) {
        return rows.selectExpr("count(*)", "bit_xor(xxhash64(*))").first();
    }

    /** Each variant's median seconds, with the least and the greatest. Fails if their answers differ. */
    String run() {
        Map<String, Object> answers = new LinkedHashMap<>();
        variants.forEach((name, variant) -> answers.put(name, variant.get()));
        if (new HashSet<>(answers.values()).size() > 1) {
            throw new IllegalStateException("The answers differ, so the times mean nothing: " + answers);
        }
        Map<String, List<Double>> seconds = new HashMap<>();
        List<String> order = new ArrayList<>(variants.keySet());
        for (int round = 0; round < repeats; round++) {
            for (String name : order) {
                long started = System.nanoTime();
                answers.put(name, requireNonNull(variants.get(name)).get());
                seconds.computeIfAbsent(name, key -> new ArrayList<>()).add((System.nanoTime() - started) / 1e9);
            }
            Collections.rotate(order, 1);
        }
        return variants.keySet().stream()
                .map(name -> name + " " + summary(requireNonNull(seconds.get(name))))
                .collect(Collectors.joining("; "));
    }

    static String summary(List<Double> seconds) {
        List<Double> sorted = seconds.stream().sorted().toList();
        int last = sorted.size() - 1;
        return String.format(
                Locale.ROOT,
                "**%.2f s** (%.2f to %.2f)",
                (sorted.get(last / 2) + sorted.get((last + 1) / 2)) / 2,
                sorted.get(0),
                sorted.get(last));
    }
}
