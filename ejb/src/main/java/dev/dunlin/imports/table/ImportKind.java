package dev.dunlin.imports.table;

/** What a file's rows are. */
public enum ImportKind {
  CUSTOMERS,
  SUBSCRIPTIONS
}
