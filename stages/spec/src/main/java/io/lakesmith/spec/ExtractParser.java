package io.lakesmith.spec;

/** Reads a source's {@code extract}. */
final class ExtractParser {
    private ExtractParser() {}

    static Extract parse(YamlValue value, Source source, Pipeline pipeline, Variables variables) {
        YamlMapping extract = DatabaseParser.mapping(value, Keys.EXTRACT);
        return new Extract(
                DatabaseParser.parse(extract, "url", variables),
                extract.text("table"),
                extract.text("query"),
                value.location());
    }
}
