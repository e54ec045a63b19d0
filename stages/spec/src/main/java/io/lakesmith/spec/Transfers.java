package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a pipeline fetches before its stages and delivers after them. No table's definition depends on it.
 *
 * @param extracts by the name of their source
 */
@Internal
public record Transfers(Map<String, Extract> extracts, List<ExportTarget> exports) {
    public static final Transfers NONE = new Transfers(Map.of(), List.of());

    static Transfers parse(YamlMapping top, Pipeline pipeline, Variables variables) {
        Map<String, YamlValue> written = top.entriesOf("sources");
        Map<String, Extract> extracts = new LinkedHashMap<>();
        written.forEach((name, entry) -> top.mistakes().check(() -> {
            Source source = pipeline.sources().get(name);
            YamlValue extract = entry.entries().get("extract");
            if (source != null && extract != null && !extract.isAbsent()) {
                extracts.put(name, ExtractParser.parse(extract, source, pipeline, variables));
            }
        }));
        return new Transfers(
                Collections.unmodifiableMap(extracts),
                top.read("exports", list -> ExportParser.parse(list, pipeline, variables))
                        .orElse(List.of()));
    }
}
