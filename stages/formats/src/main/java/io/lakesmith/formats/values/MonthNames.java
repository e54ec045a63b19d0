package io.lakesmith.formats.values;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Full and short month names in English, French, German, Spanish, Portuguese, Italian and Dutch. */
final class MonthNames {
    private MonthNames() {}

    /** From 1 to 12, or 0 when the lower-case word names no month. */
    static int number(String word) {
        for (Month month : Month.values()) {
            if (word.length() >= 3 && month.name().toLowerCase(Locale.ROOT).startsWith(word)) {
                return month.getValue();
            }
        }
        return Foreign.NUMBERS.getOrDefault(word, 0);
    }

    /** Loaded on first use, as locale data is slow to load. */
    private static final class Foreign {
        static final Map<String, Integer> NUMBERS = load();

        private static Map<String, Integer> load() {
            Map<String, Integer> numbers = new HashMap<>(Map.of("mrz", 3, "mär", 3));
            for (String language : List.of("fr", "de", "es", "pt", "it", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        numbers.put(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                    }
                }
            }
            return Map.copyOf(numbers);
        }
    }
}
