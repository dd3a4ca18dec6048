package io.github.xmlsort.internal.command.table;

import org.jspecify.annotations.Nullable;

/**
 * Which figures are wanted, and how they are written.
 *
 * @param parts into how many parts quantiles cut the values; 1 for no quantiles
 * @param format null for the table's own default
 */
public record StatsOptions(
    boolean median,
    int parts,
    double confidence,
    boolean population,
    @Nullable FigureFormat format) {}
