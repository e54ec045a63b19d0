package io.lakesmith.gold.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * A fitted regression: the intercept plus one term for each feature. Saved as JSON, it needs no Spark to be read or
 * applied, and it is stored through the lake's own storage settings, which MLlib's writer would not use.
 *
 * @param intercept null when there was no row to fit on
 */
record LinearModel(String label, long trainRows, @Nullable Double intercept, List<Term> terms) {
    sealed interface Term {
        /** What the feature adds to a prediction. */
        Column of(Column value);
    }

    /** Adds the weight times the value, or times the mean of the training rows where the value is missing. */
    record NumberTerm(String feature, double weight, double mean) implements Term {
        @Override
        public Column of(Column value) {
            return functions.coalesce(value, functions.lit(mean)).multiply(weight);
        }
    }

    /** Adds the category's weight, or the mean weight of the training rows for a category that none of them had. */
    record CategoryTerm(String feature, SortedMap<String, Double> weights, double unseen) implements Term {
        @Override
        public Column of(Column value) {
            Map<String, Double> lookUp = new HashMap<>(weights);
            double otherwise = unseen;
            UDF1<String, Double> weight = category -> lookUp.getOrDefault(category, otherwise);
            return functions.udf(weight, DataTypes.DoubleType).apply(value);
        }
    }

    Column predict(List<Feature> features) {
        Column sum = functions.lit(intercept).cast(DataTypes.DoubleType);
        for (int index = 0; index < terms.size(); index++) {
            sum = sum.plus(terms.get(index).of(features.get(index).value()));
        }
        return sum;
    }
}
