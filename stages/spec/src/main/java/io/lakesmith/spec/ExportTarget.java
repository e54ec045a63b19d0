package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry under {@code exports}.
 *
 * @param table its name in SQL, such as gold.daily, crm.gold.customers or rejects
 * @param to a JDBC URL, or a file as it is written
 * @param database null for a file
 * @param as the name in the database, after that of its schema if one is given; empty for a file
 * @param lineage whether the columns {@code _file} and {@code _line} go along
 */
@Internal
public record ExportTarget(
        String table,
        String to,
        @Nullable Database database,
        List<String> as,
        boolean lineage,
        FileOptions file,
        Location location) {

    /** The mistake of having the target of an earlier entry. */
    public LakesmithException sameTargetAs(ExportTarget earlier) {
        return location.mistake("this entry and the one on line " + earlier.location.line()
                + " have the same target, so one would replace the other. Give one of them another "
                + (database == null ? "to." : "name with as."));
    }

    /** @param format in lower case; null to go by the file's ending */
    public record FileOptions(
            @Nullable String format, @Nullable String delimiter, boolean bom, boolean verbatim) {
        static final FileOptions NONE = new FileOptions(null, null, false, false);
    }
}
