package io.lakesmith.formats.xlsx;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a cell's number format says that its number means.
 *
 * @param width the digits to which a code such as a ZIP code is padded with zeros
 */
record NumberStyle(Meaning meaning, int width) {
    enum Meaning {
        NUMBER,
        DATE,
        TIME,
        DURATION
    }

    static final NumberStyle GENERAL = new NumberStyle(Meaning.NUMBER, 0);

    /** A spreadsheet shows no more digits than these; the rest is the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final double DAYS_TO_YEAR_10000 = 2_958_466;
    private static final int FEBRUARY_29_1900 = 60;
    private static final Pattern WHOLE = Pattern.compile("-?\\d+");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

    static NumberStyle builtIn(int id) {
        if (id == 46) {
            return new NumberStyle(Meaning.DURATION, 0);
        }
        if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47) {
            return new NumberStyle(Meaning.TIME, 0);
        }
        boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
        return date ? new NumberStyle(Meaning.DATE, 0) : GENERAL;
    }

    static NumberStyle of(String formatCode) {
        String code = LITERALS.matcher(formatCode.toLowerCase(Locale.ROOT)).replaceAll("");
        if (code.contains("[")) {
            return new NumberStyle(Meaning.DURATION, 0);
        }
        boolean time = code.contains("h") || code.contains("s");
        if (code.contains("y") || code.contains("d") || (code.contains("m") && !time)) {
            return new NumberStyle(Meaning.DATE, 0);
        }
        return time
                ? new NumberStyle(Meaning.TIME, 0)
                : new NumberStyle(Meaning.NUMBER, formatCode.matches("0+") ? formatCode.length() : 0);
    }

    Cell cell(int column, String stored, boolean from1904) {
        if (meaning != Meaning.NUMBER) {
            double days = Double.parseDouble(stored);
            if (Math.abs(days) < DAYS_TO_YEAR_10000) {
                return new Cell(column, Cell.Kind.DATE, moment(Math.round(days * MILLIS_PER_DAY), from1904));
            }
        }
        String text = WHOLE.matcher(stored).matches() ? stored : shown(stored);
        boolean padded = text.length() < width && text.chars().allMatch(Character::isDigit);
        return new Cell(column, Cell.Kind.NUMBER, padded ? "0".repeat(width - text.length()) + text : text);
    }

    private static String shown(String stored) {
        double value = Double.parseDouble(stored);
        return Double.isFinite(value)
                ? new BigDecimal(value, SHOWN).stripTrailingZeros().toPlainString()
                : stored;
    }

    private String moment(long millis, boolean from1904) {
        long day = Math.floorDiv(millis, MILLIS_PER_DAY);
        if (meaning == Meaning.DURATION || (day == 0 && (meaning == Meaning.TIME || !from1904))) {
            return (millis < 0 ? "-" : "") + clock(Math.abs(millis));
        }
        long millisOfDay = Math.floorMod(millis, MILLIS_PER_DAY);
        return date(day, from1904) + (millisOfDay == 0 ? "" : "T" + clock(millisOfDay));
    }

    /** The 1900 system counts a 29 February 1900 that never was, so the days before it are one off. */
    private static String date(long day, boolean from1904) {
        if (from1904) {
            return LocalDate.of(1904, 1, 1).plusDays(day).toString();
        }
        return day == FEBRUARY_29_1900
                ? "1900-02-29"
                : LocalDate.of(1899, 12, day > 0 && day < FEBRUARY_29_1900 ? 31 : 30)
                        .plusDays(day)
                        .toString();
    }

    private static String clock(long millis) {
        String clock = String.format(
                Locale.ROOT, "%02d:%02d:%02d", millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
        return millis % 1000 == 0 ? clock : clock + String.format(Locale.ROOT, ".%03d", millis % 1000);
    }
}
