/**
 * Moves customers and running subscriptions in, from a file or from Stripe. {@code sheet} reads
 * files, {@code table} and {@code row} understand them, and {@code load} compares rows with the
 * account and stores them. This package keeps the imports and runs them.
 */
@NullMarked
package dev.dunlin.imports;

import org.jspecify.annotations.NullMarked;
