package io.lakesmith.cli.init;

import io.lakesmith.formats.values.ValueRule;
import io.lakesmith.formats.values.ValueRule.DateOrder;
import io.lakesmith.formats.values.ValueType;
import io.lakesmith.formats.values.ValueType.Kind;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.SilverColumn;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A silver column as init will write it.
 *
 * @param from the headers that its name does not match
 * @param remark why it has this type; empty when that is plain
 * @param undecided whether the remark asks the user to decide
 */
record ColumnDraft(
        String name,
        List<String> from,
        ValueType type,
        @Nullable DateOrder order,
        String remark,
        boolean undecided) {
    ColumnDraft typed(ValueType newType, @Nullable DateOrder newOrder, String why) {
        return new ColumnDraft(name, from, newType, newOrder, why, false);
    }

    ColumnDraft text(String why) {
        return typed(ValueType.of(Kind.STRING), null, why);
    }

    ColumnDraft undecidedText(String question) {
        return new ColumnDraft(name, from, ValueType.of(Kind.STRING), null, question, true);
    }

    boolean isTemporal() {
        return type.kind() == Kind.DATE || type.kind() == Kind.TIMESTAMP;
    }

    boolean isFraction() {
        return type.kind() == Kind.DECIMAL || type.kind() == Kind.DOUBLE;
    }

    SilverColumn definition(Location location) {
        return new SilverColumn.Input(
                name,
                Stream.concat(from.stream(), Stream.of(name)).toList(),
                new ValueRule(type, order, List.of(), null, false, null, null),
                false,
                location);
    }
}
