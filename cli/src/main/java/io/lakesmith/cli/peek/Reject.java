package io.lakesmith.cli.peek;

/** A record that cannot be read or typed. */
record Reject(long line, String reason, String record) {}
