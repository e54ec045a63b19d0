package io.lakesmith.cli.init;

import io.lakesmith.cli.text.TerminalText;
import io.lakesmith.formats.values.CellParser;

/** How well the values of a column fit one type. */
final class Fit {
    /** A type is near when it has at most one misfit for this many values that fit. */
    private static final int FITS_PER_MISFIT = 10;

    private static final int PATIENCE = 50;
    private static final int EXAMPLE_WIDTH = 40;

    private long fits;
    private long misfits;
    private boolean abandoned;
    private String firstMisfit = "";

    /** Whether further values are worth trying. Giving up early keeps text columns cheap. */
    boolean isOpen() {
        return !abandoned;
    }

    void count(CellParser.Outcome outcome, Cell cell) {
        if (outcome == CellParser.Outcome.VALUE) {
            fits++;
        } else if (outcome == CellParser.Outcome.REJECT) {
            if (misfits++ == 0) {
                firstMisfit = "\"" + TerminalText.cut(cell.text(), EXAMPLE_WIDTH) + "\" (" + cell.place() + ")";
            }
            abandoned |= misfits > PATIENCE && misfits * FITS_PER_MISFIT > fits;
        }
    }

    void add(Fit other) {
        firstMisfit = misfits == 0 ? other.firstMisfit : firstMisfit;
        fits += other.fits;
        misfits += other.misfits;
        abandoned |= other.abandoned;
    }

    boolean holds() {
        return fits > 0 && misfits == 0;
    }

    boolean nearlyHolds() {
        return !abandoned && misfits > 0 && (misfits == 1 ? fits > 1 : misfits * FITS_PER_MISFIT <= fits);
    }

    boolean fitsSome() {
        return fits > 0;
    }

    long misfits() {
        return misfits;
    }

    String firstMisfit() {
        return firstMisfit;
    }
}
