package io.lakesmith.engine.database;

import static java.util.Objects.requireNonNullElse;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.runtime.Failures;
import io.lakesmith.spec.Database;
import java.sql.SQLException;

/** Turns a driver's exception into one message, with a remedy, and the exit code that tells whether a retry may help. */
@Internal
public final class DatabaseErrors {
    private DatabaseErrors() {}

    /**
     * It keeps the first line alone, and no cause, since the further lines may quote a row.
     *
     * @param failed such as "Cannot read customers"
     */
    public static LakesmithException explain(Database database, String failed, SQLException thrown) {
        SQLException cause = requireNonNullElse(thrown.getNextException(), thrown);
        String state = database.isSqlite() ? sqliteState(cause) : requireNonNullElse(cause.getSQLState(), "");
        String said =
                Words.firstLine(cause).replaceFirst("^(ERROR|FATAL): ", "").replaceFirst("\\.?$", ".");
        String message = Failures.printable(failed + ": " + said);
        String entry = " (" + database.location() + ").";
        // The driver says 08004 when the server asks for a password and there is none.
        if (state.matches("28.*|08004")) {
            return failure(ExitCode.USAGE, message + " Check user, and the variable that password_env names" + entry);
        }
        if (state.matches("42501|25006")) {
            return failure(ExitCode.USAGE, message + " Grant the right, or name another user or database" + entry);
        }
        if (state.matches("(42|3D|3F|0A).*|99999")) {
            return failure(ExitCode.USAGE, message + " Correct the entry" + entry);
        }
        if (state.matches("2[123].*")) {
            return failure(ExitCode.REFUSED, message + " Correct the data, or the table or query" + entry);
        }
        return failure(ExitCode.FAULT, message + " Try again once the database is available.");
    }

    /** SQLite has result codes of its own. */
    private static String sqliteState(SQLException cause) {
        return switch (cause.getErrorCode()) {
            case 1, 14, 26 -> "42000"; // ERROR, CANTOPEN, NOTADB
            case 3, 8, 23 -> "42501"; // PERM, READONLY, AUTH
            case 11, 18, 19, 20 -> "22000"; // CORRUPT, TOOBIG, CONSTRAINT, MISMATCH
            default -> "";
        };
    }

    private static LakesmithException failure(ExitCode code, String message) {
        return new LakesmithException(code, message, null);
    }
}
