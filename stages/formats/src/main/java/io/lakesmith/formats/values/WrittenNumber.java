package io.lakesmith.formats.values;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, read under each decimal mark. A reading is null where the grouping rules it out.
 *
 * @param pointCurrency whether it has the sign of a currency that is written with a decimal point
 */
record WrittenNumber(
        @Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, boolean pointCurrency) {
    private static final WrittenNumber NONE = new WrittenNumber(null, null, false);
    private static final int LONGEST = 1100;

    private static final Pattern PARTS = Pattern.compile(
            "(?<before>\\D*?)(?<digits>[.,]?\\d(?:[\\d.,'’ ]*\\d)?[.,]?)(?<exponent>[eE][-+]?\\d{1,4})?(?<after>\\D*)");
    private static final Pattern CURRENCY = Pattern.compile(
            "(?:[A-Z]{1,3})?\\p{Sc}|\\$[A-Z]{1,2}|[kK]r\\.?|zł|Kč|Ft|lei|Fr\\.|Rs\\.?|Rp\\.?|руб\\.?|[元円원]");
    private static final Pattern SIGNS = Pattern.compile("[-+]?#|#-|\\(#\\)");
    private static final Pattern SIGN_OR_SPACE = Pattern.compile("^[-+() ]+|[-+() ]+$");

    /** Thousands, or the Indian lakhs and crores, with one separator throughout. */
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([.,'’ ])\\d{3}(?:\\1\\d{3})*+|[1-9]\\d?(?:,\\d{2}(?=,))++,\\d{3}");

    /** @param text trimmed, with plain spaces and hyphens */
    static WrittenNumber of(String text) {
        if (text.length() > LONGEST) {
            return NONE;
        }
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches()) {
            return isAccountingZero(text) ? new WrittenNumber(BigDecimal.ZERO, BigDecimal.ZERO, false) : NONE;
        }
        String before = parts.group("before");
        String digits = parts.group("digits");
        String after = parts.group("after");
        if (digits.startsWith(".") && !before.isEmpty() && isCurrency(withoutSigns(before) + ".")) {
            // The point of "Rs.50" ends the abbreviation.
            before += ".";
            digits = digits.substring(1);
        }
        if (endsWithMark(digits) && after.startsWith("-")) {
            // "12,-" is a round price, not a trailing minus.
            after = after.substring(after.startsWith("--") ? 2 : 1);
        }
        String unitBefore = withoutSigns(before);
        String unitAfter = withoutSigns(after);
        String signs = (before.replace(unitBefore, "") + "#" + after.replace(unitAfter, "")).replace(" ", "");
        if (!SIGNS.matcher(signs).matches()
                || !(unitBefore.isEmpty() || isCurrency(unitBefore))
                || !(unitAfter.isEmpty() || isCurrency(unitAfter))
                || !(unitBefore.isEmpty() || unitAfter.isEmpty() || Codes.ALL.contains(unitAfter))) {
            return NONE;
        }
        String sign = signs.contains("-") || signs.contains("(") ? "-" : "";
        String exponent = Objects.requireNonNullElse(parts.group("exponent"), "");
        return new WrittenNumber(
                read(sign, digits, exponent, '.'),
                read(sign, digits, exponent, ','),
                unitBefore.length() == 1 && "$£¥₹".contains(unitBefore));
    }

    private static @Nullable BigDecimal read(String sign, String digits, String exponent, char mark) {
        int at = digits.indexOf(mark);
        String whole = at < 0 ? digits : digits.substring(0, at);
        String fraction = at < 0 ? "" : digits.substring(at + 1);
        if (!allDigits(fraction)) {
            return null;
        }
        if (!allDigits(whole)) {
            if (!exponent.isEmpty() || !GROUPED.matcher(whole).matches()) {
                return null;
            }
            whole = whole.replaceAll("\\D", "");
        }
        return new BigDecimal(sign + whole + "." + fraction + exponent);
    }

    private static boolean allDigits(String text) {
        return text.chars().allMatch(unit -> unit >= '0' && unit <= '9');
    }

    private static boolean endsWithMark(String digits) {
        return digits.endsWith(".") || digits.endsWith(",");
    }

    private static String withoutSigns(String affix) {
        return affix.isEmpty() ? affix : SIGN_OR_SPACE.matcher(affix).replaceAll("");
    }

    /** A spreadsheet's accounting format shows zero as "$ -". */
    private static boolean isAccountingZero(String text) {
        String unit = withoutSigns(text);
        return isCurrency(unit) && text.replace(unit, "").strip().equals("-");
    }

    /** A cent sign is left out: 50¢ is not 50. */
    private static boolean isCurrency(String unit) {
        return CURRENCY.matcher(unit).matches() ? !unit.contains("¢") : Codes.ALL.contains(unit);
    }

    private static final class Codes {
        static final Set<String> ALL = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toUnmodifiableSet());
    }
}
