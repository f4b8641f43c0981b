/**
 * Moves customers and running subscriptions in, from a file or from Stripe. {@code sheet} reads
 * files, {@code row} understands rows, and this package compares them with the account and stores.
 */
@NullMarked
package dev.dunlin.imports;

import org.jspecify.annotations.NullMarked;
