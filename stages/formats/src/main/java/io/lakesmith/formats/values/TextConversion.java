package io.lakesmith.formats.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.formats.values.ValueRule.TextCase;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Text as it stands, or in one case and with its accents composed, so that equal words compare equal. */
final class TextConversion extends Conversion {
    private final @Nullable TextCase textCase;
    private byte[] buffer = new byte[64];

    TextConversion(@Nullable TextCase textCase) {
        this.textCase = textCase;
    }

    @Override
    boolean convert(byte[] utf8, int from, int to, long line) {
        if (textCase == null) {
            return slice(utf8, from, to - from);
        }
        int firstLetter = textCase == TextCase.UPPER ? 'a' : 'A';
        if (buffer.length < to - from) {
            buffer = new byte[Math.max(to - from, buffer.length * 2)];
        }
        byte[] cased = buffer;
        int allBits = 0;
        int changes = 0;
        for (int i = from; i < to; i++) {
            int unit = utf8[i];
            // 0x20 for a letter in the wrong case, without a branch, which mixed-case text would mispredict.
            int flip = ((firstLetter - 1 - unit) & (unit - firstLetter - 26)) >> 31 & 0x20;
            cased[i - from] = (byte) (unit ^ flip);
            allBits |= unit;
            changes |= flip;
        }
        if (allBits < 0) {
            String text = Normalizer.normalize(new String(utf8, from, to - from, UTF_8), Normalizer.Form.NFC);
            byte[] bytes = (textCase == TextCase.UPPER ? text.toUpperCase(Locale.ROOT) : text.toLowerCase(Locale.ROOT))
                    .getBytes(UTF_8);
            return slice(bytes, 0, bytes.length);
        }
        return changes == 0 ? slice(utf8, from, to - from) : slice(cased, 0, to - from);
    }

    private boolean slice(byte[] array, int offset, int length) {
        textArray = array;
        textOffset = offset;
        textLength = length;
        return true;
    }
}
