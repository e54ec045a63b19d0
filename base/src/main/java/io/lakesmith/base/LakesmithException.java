package io.lakesmith.base;

import org.jspecify.annotations.Nullable;

/** A failure that the user can act on. Its message gives the cause and the remedy, and is shown with no stack trace. */
public class LakesmithException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ExitCode exitCode;

    public LakesmithException(ExitCode exitCode, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exitCode = exitCode;
    }

    public static LakesmithException usage(String message) {
        return new LakesmithException(ExitCode.USAGE, message, null);
    }

    public static LakesmithException refused(String message) {
        return new LakesmithException(ExitCode.REFUSED, message, null);
    }

    public static LakesmithException fault(String message, @Nullable Throwable cause) {
        return new LakesmithException(ExitCode.FAULT, message, cause);
    }

    public ExitCode exitCode() {
        return exitCode;
    }
}
