package io.lakesmith.silver;

import io.lakesmith.formats.values.Evidence;

/** The rows {@code [from, to)} of a bronze row group, which all come from one raw file. */
record FileRows(String file, Typing.FileRule rule, Evidence evidence, int from, int to) {}
