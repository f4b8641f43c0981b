package dev.dunlin.imports.table;

import org.jspecify.annotations.Nullable;

/**
 * One of a file's columns.
 *
 * @param field what it is read as; null if it is not read
 * @param example its first value
 */
public record ColumnView(String heading, @Nullable String field, @Nullable String example) {}
