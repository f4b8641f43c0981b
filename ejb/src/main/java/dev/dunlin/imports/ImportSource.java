package dev.dunlin.imports;

/** Where the rows are read from. */
public enum ImportSource {
  FILE,
  STRIPE
}
