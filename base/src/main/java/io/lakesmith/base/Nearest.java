package io.lakesmith.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the valid name that a misspelt one most likely means. */
public final class Nearest {
    private Nearest() {}

    /** A sentence for an error message: the nearest valid name if one is close, else all of them. */
    public static String hint(String wrong, Collection<String> valid) {
        if (valid.isEmpty()) {
            return "None is defined.";
        }
        return among(wrong, valid)
                .map(best -> "Did you mean " + best + "?")
                .orElseGet(() -> "Choose from: " + String.join(", ", valid) + ".");
    }

    /** The nearest valid name, if one is close. */
    @Internal
    public static Optional<String> among(String wrong, Collection<String> valid) {
        String lower = wrong.toLowerCase(Locale.ROOT);
        return valid.stream()
                .min(Comparator.comparingInt(name -> distance(lower, name)))
                .filter(best -> distance(lower, best) <= Math.max(2, wrong.length() / 3));
    }

    private static int distance(String lower, String name) {
        String other = name.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 1; i <= lower.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= other.length(); j++) {
                int replace = diagonal + (lower.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[other.length()];
    }
}
