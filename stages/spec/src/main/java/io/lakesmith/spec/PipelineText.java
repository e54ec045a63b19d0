package io.lakesmith.spec;

import java.util.Map;

/**
 * The files of a pipeline folder, already read, so that the folder may be on any storage.
 *
 * @param goldSql the text of each gold/NAME.sql, by NAME
 */
public record PipelineText(String yaml, Map<String, String> goldSql) {}
