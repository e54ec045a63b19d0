package io.lakesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.base.Json;
import io.lakesmith.runtime.options.Commands;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a verb printed, and how it ended. */
public record VerbResult(int exitCode, String out, String err) {
    public static VerbResult of(Object verb, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        int exitCode = Commands.execute(verb, words, new PrintWriter(out), new PrintWriter(err));
        return new VerbResult(exitCode, out.toString(), err.toString());
    }

    public JsonNode json() {
        assertThat(exitCode).as(err).isZero();
        return Json.parse(out);
    }
}
