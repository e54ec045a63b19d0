package io.lakesmith.engine.extract;

import static java.util.Objects.requireNonNullElse;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.database.DatabaseErrors;
import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.omit.Omission;
import io.lakesmith.formats.omit.OmittedCells;
import io.lakesmith.lake.parquet.RawFileWriter;
import io.lakesmith.spec.Extract;
import io.lakesmith.spec.Source;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A source with its {@code extract}. */
record Target(Source source, Extract extract) {
    /** The classes of SQLSTATE that tell of the connection, the server or rights, and never of a value. */
    private static final String NO_VALUES = "(08|25|28|40|53|55|57).*|42501";

    /** The columns of the table or query that land, and what is to be taken out of their cells. */
    record Shape(List<Column> columns, OmittedCells omitted) {}

    String name() {
        return source.name();
    }

    Omission omission() {
        return Omission.of(source.options());
    }

    /** @param kinds by a column's place */
    Shape shape(ResultSetMetaData described, IntFunction<RawFileWriter.Kind> kinds) throws SQLException {
        List<String> labels = new ArrayList<>();
        for (int column = 1; column <= described.getColumnCount(); column++) {
            labels.add(requireNonNullElse(described.getColumnLabel(column), ""));
        }
        List<String> names = ColumnNames.unique(labels);
        OmittedCells omitted = new OmittedCells(omission(), names);
        List<Column> columns = omitted.kept()
                .mapToObj(place -> new Column(names.get(place), labels.get(place), place, kinds.apply(place)))
                .toList();
        if (columns.isEmpty()) {
            throw extract.location()
                    .mistake("source " + name() + " has no column to land. Select some, or omit fewer.");
        }
        return new Shape(columns, omitted);
    }

    /** For a failure before any row was read. */
    LakesmithException failure(SQLException thrown) {
        return DatabaseErrors.explain(extract.database(), "Cannot extract " + name(), thrown);
    }

    /** A database that fails on a value quotes it, so its words are left out where the source omits something. */
    LakesmithException failureAmongRows(SQLException thrown) {
        String state = requireNonNullElse(thrown.getSQLState(), "");
        if (omission().isEmpty() || state.matches(NO_VALUES)) {
            return failure(thrown);
        }
        String code = state.isEmpty() ? "code " + thrown.getErrorCode() : "SQLSTATE " + state;
        return failure(new SQLException(
                "the database failed with " + code + ". Its message is left out, as it may quote an omitted value;"
                        + " the database's own client shows it",
                thrown.getSQLState(),
                thrown.getErrorCode()));
    }
}
