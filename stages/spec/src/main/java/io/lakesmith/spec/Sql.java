package io.lakesmith.spec;

import java.io.Serializable;

/** A query or an expression as the user wrote it, and where it starts. */
public record Sql(String text, Location location) implements Serializable {}
