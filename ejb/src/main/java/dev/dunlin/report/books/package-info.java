/**
 * Keeps what reports read: the journal, each customer's recurring revenue, and daily sums. Billing
 * notes what it has changed, in one statement a transaction, and the bookkeeper follows.
 */
@NullMarked
package dev.dunlin.report.books;

import org.jspecify.annotations.NullMarked;
