package io.lakesmith.formats.values;

import java.util.Locale;
import java.util.Optional;

/** True and false as programs, people and localised spreadsheets write them. */
final class BooleanConversion extends Conversion {
    private final RecentCells<Optional<Boolean>> recent = new RecentCells<>(6, BooleanConversion::read);

    @Override
    boolean convert(byte[] utf8, int from, int to, long line) {
        Optional<Boolean> truth = recent.read(utf8, from, to);
        return truth.isPresent()
                ? accept(truth.get() ? 1 : 0)
                : reject("not a boolean (true/false, yes/no, 1/0); mend the value, or list it under nulls");
    }

    private static Optional<Boolean> read(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y", "on", "1", "1.0" -> Optional.of(true);
            case "false", "f", "no", "n", "off", "0", "0.0" -> Optional.of(false);
            case "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "ja", "oui", "si", "sí", "sì", "sim" ->
                Optional.of(true);
            case "falsch", "faux", "falso", "onwaar", "nein", "nee", "non", "não" -> Optional.of(false);
            default -> Optional.empty();
        };
    }
}
