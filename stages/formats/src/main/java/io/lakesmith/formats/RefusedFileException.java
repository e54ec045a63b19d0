package io.lakesmith.formats;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;

/** A file cannot be read without guessing. The message names the file, the cause and the setting that settles it. */
public final class RefusedFileException extends LakesmithException {
    private static final long serialVersionUID = 1L;

    public RefusedFileException(String message) {
        super(ExitCode.REFUSED, message, null);
    }
}
