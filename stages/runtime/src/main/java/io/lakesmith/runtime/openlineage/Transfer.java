package io.lakesmith.runtime.openlineage;

import io.lakesmith.base.Internal;
import io.lakesmith.spec.Source;
import java.util.List;

/**
 * A file that an extract landed for a source.
 *
 * @param database its JDBC URL, without parameters
 * @param table the parts of its name; empty for a query
 */
@Internal
public record Transfer(Source source, String database, List<String> table, long rows, long bytes) {}
