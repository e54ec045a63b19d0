package io.lakesmith.gold.model;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;

/**
 * Where each number and each category of the training rows lies in MLlib's vectors.
 *
 * <p>It does the work of MLlib's imputer, indexer and one-hot encoder in one pass, because those fail on a column that
 * is always null and on an empty category.
 */
final class FeatureSpace implements Serializable {
    /** Over all features. Beyond it, a feature is most likely an identifier, and would exhaust the driver's memory. */
    static final int MOST_CATEGORIES = 100_000;

    private static final long serialVersionUID = 1;

    private final List<Range> ranges = new ArrayList<>();
    private long rows;
    private int size;

    /** The positions of one feature: one for a number, and one for each category. */
    private static final class Range implements Serializable {
        private static final long serialVersionUID = 1;

        final Feature feature;
        final Map<String, Category> categories = new HashMap<>();
        int numberPosition;
        double sum;
        long count;

        Range(Feature feature) {
            this.feature = feature;
        }

        double mean() {
            return count == 0 ? 0 : sum / count;
        }
    }

    private static final class Category implements Serializable {
        private static final long serialVersionUID = 1;

        final int position;
        long rows;

        Category(int position) {
            this.position = position;
        }
    }

    /** Each row starts with the features' values. It stops reading once there are too many categories. */
    FeatureSpace(List<Feature> features, Iterator<Row> training) {
        for (Feature feature : features) {
            Range range = new Range(feature);
            if (feature.numeric()) {
                range.numberPosition = size++;
            }
            ranges.add(range);
        }
        while (training.hasNext() && size <= MOST_CATEGORIES) {
            add(training.next());
        }
    }

    private void add(Row row) {
        rows++;
        for (int index = 0; index < ranges.size(); index++) {
            Range range = ranges.get(index);
            if (!range.feature.numeric()) {
                range.categories.computeIfAbsent(row.getString(index), unknown -> new Category(size++)).rows++;
            } else if (!row.isNullAt(index)) {
                range.sum += row.getDouble(index);
                range.count++;
            }
        }
    }

    long rows() {
        return rows;
    }

    /** The feature with the most categories, if there are too many in all. */
    Optional<Feature> overflowing() {
        return size <= MOST_CATEGORIES
                ? Optional.empty()
                : ranges.stream()
                        .max(Comparator.comparingInt(range -> range.categories.size()))
                        .map(range -> range.feature);
    }

    /** Only for the rows that this space was made from. */
    Vector vector(Row row) {
        SortedMap<Integer, Double> entries = new TreeMap<>();
        for (int index = 0; index < ranges.size(); index++) {
            Range range = ranges.get(index);
            if (range.feature.numeric()) {
                entries.put(range.numberPosition, row.isNullAt(index) ? range.mean() : row.getDouble(index));
            } else {
                entries.put(requireNonNull(range.categories.get(row.getString(index))).position, 1.0);
            }
        }
        return Vectors.sparse(
                size,
                entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
                entries.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Gives MLlib's coefficients their names. */
    List<LinearModel.Term> terms(Vector coefficients) {
        return ranges.stream().map(range -> term(range, coefficients)).toList();
    }

    private LinearModel.Term term(Range range, Vector coefficients) {
        if (range.feature.numeric()) {
            return new LinearModel.NumberTerm(
                    range.feature.name(), coefficients.apply(range.numberPosition), range.mean());
        }
        SortedMap<String, Double> weights = new TreeMap<>();
        double total = 0;
        for (Map.Entry<String, Category> category : new TreeMap<>(range.categories).entrySet()) {
            double weight = coefficients.apply(category.getValue().position);
            weights.put(category.getKey(), weight);
            total += weight * category.getValue().rows;
        }
        return new LinearModel.CategoryTerm(range.feature.name(), weights, total / rows);
    }
}
