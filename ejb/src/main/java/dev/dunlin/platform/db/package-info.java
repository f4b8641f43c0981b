/** Transactions, and reading and writing rows within one account. */
@NullMarked
package dev.dunlin.platform.db;

import org.jspecify.annotations.NullMarked;
