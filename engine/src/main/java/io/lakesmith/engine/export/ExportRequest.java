package io.lakesmith.engine.export;

import io.lakesmith.spec.ExportTarget;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to export, and how. Its methods change it and return it. */
public final class ExportRequest {
    final @Nullable String table;
    final @Nullable String query;
    final String file;

    @Nullable
    FileFormat format;

    @Nullable
    String delimiter;

    boolean verbatim;
    boolean byteOrderMark;
    boolean lineage = true;

    /** Whether it is an entry of exports, whose messages name keys and not flags. */
    boolean listed;

    private ExportRequest(@Nullable String table, @Nullable String query, String file) {
        this.table = table;
        this.query = query;
        this.file = file;
    }

    /**
     * @param name such as {@code silver.orders}, {@code crm.gold.customers} or {@code rejects}; a bare name means the last layer that has it
     * @param file a path or a URI, which is replaced only when the export is complete
     */
    public static ExportRequest table(String name, String file) {
        return new ExportRequest(name, null, file);
    }

    public static ExportRequest query(String sql, String file) {
        return new ExportRequest(null, sql, file);
    }

    static ExportRequest of(ExportTarget entry, String file) {
        ExportTarget.FileOptions options = entry.file();
        ExportRequest request = table(entry.table(), file)
                .format(
                        options.format() == null
                                ? null
                                : FileFormat.valueOf(options.format().toUpperCase(Locale.ROOT)))
                .delimiter(options.delimiter())
                .byteOrderMark(options.bom())
                .verbatim(options.verbatim())
                .lineage(entry.lineage());
        request.listed = true;
        return request;
    }

    /** @param chosen null to go by the file's ending */
    public ExportRequest format(@Nullable FileFormat chosen) {
        format = chosen;
        return this;
    }

    /** For CSV: one character, or {@code tab}; null for the format's own. */
    public ExportRequest delimiter(@Nullable String between) {
        delimiter = between;
        return this;
    }

    /** For CSV: whether text that a spreadsheet would run as a formula goes without an apostrophe. */
    public ExportRequest verbatim(boolean unguarded) {
        verbatim = unguarded;
        return this;
    }

    /** For CSV: whether it starts with the mark by which Excel knows UTF-8. */
    public ExportRequest byteOrderMark(boolean marked) {
        byteOrderMark = marked;
        return this;
    }

    /** Whether the columns {@code _file} and {@code _line} stay, as they do by default. */
    public ExportRequest lineage(boolean kept) {
        lineage = kept;
        return this;
    }
}
