package dev.dunlin.imports.row;

/** What a file's rows are. */
public enum ImportKind {
  CUSTOMERS,
  SUBSCRIPTIONS
}
