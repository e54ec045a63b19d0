package io.lakesmith.lake;

import org.jspecify.annotations.Nullable;

/**
 * A stored table state.
 *
 * @param run the run that made it, or 0 for none
 * @param before the name of the state file from before that run, which undo returns to; null when there was no table
 */
record StateFile(long run, @Nullable String before, TableState state) {}
