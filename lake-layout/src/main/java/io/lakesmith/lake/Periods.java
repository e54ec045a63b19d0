package io.lakesmith.lake;

import java.util.SortedMap;

/**
 * The date partitions of a table, each with a signature that changes when its rows may have.
 *
 * @param date the column that the table is partitioned by
 * @param column the partition column, which holds a period's name: 2024, 2024-03 or 2024-03-09, and null for no date
 * @param signatures by period, where the empty name stands for null
 */
public record Periods(String date, String column, SortedMap<String, String> signatures) {}
