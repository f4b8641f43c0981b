package dev.dunlin.imports;

/** Fired after the commit that leaves an import waiting for a node to run it. */
public record ImportQueued() {}
