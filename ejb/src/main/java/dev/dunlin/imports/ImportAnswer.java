package dev.dunlin.imports;

/** What starting an import answers: the import, or what it would do. */
public sealed interface ImportAnswer permits ImportView, DryRunView {}
