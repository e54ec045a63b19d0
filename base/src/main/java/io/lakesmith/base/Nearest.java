package io.lakesmith.base;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the valid name that a misspelt one most likely means. */
public final class Nearest {
    private Nearest() {}

    /** A sentence for an error message: the nearest valid name if one is close, else all of them. */
    public static String hint(String wrong, Collection<String> valid) {
        if (valid.isEmpty()) {
            return "None is defined.";
        }
        String lower = wrong.toLowerCase(Locale.ROOT);
        String best = Collections.min(valid, Comparator.comparingInt(name -> distance(lower, name)));
        return distance(lower, best) <= Math.max(2, wrong.length() / 3)
                ? "Did you mean " + best + "?"
                : "Choose from: " + String.join(", ", valid) + ".";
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
