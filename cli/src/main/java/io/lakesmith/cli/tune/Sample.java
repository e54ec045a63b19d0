package io.lakesmith.cli.tune;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** How much of a table is measured: a number of rows, or a share of them. */
record Sample(double amount, boolean share) {
    static final Sample ALL = new Sample(1, true);

    private static final Pattern FORM = Pattern.compile("(\\d{1,15}(?:\\.\\d+)?)(%?)");

    double fractionOf(long rows) {
        return share ? amount : Math.min(1, amount / (double) rows);
    }

    /** Reads 1000000, 10% or 0.1. */
    static final class Converter implements CommandLine.ITypeConverter<Sample> {
        @Override
        public Sample convert(String text) {
            Matcher match = FORM.matcher(text.strip());
            if (match.matches()) {
                boolean percent = !match.group(2).isEmpty();
                double amount = Double.parseDouble(match.group(1)) / (percent ? 100 : 1);
                boolean share = percent || text.contains(".");
                if (amount > 0 && (!share || amount <= 1)) {
                    return new Sample(amount, share);
                }
            }
            throw new CommandLine.TypeConversionException("\"" + text
                    + "\" is not a part of a table. Write a number of rows or a share, like 1000000, 10% or 0.1.");
        }
    }
}
