/** Retrying failed invoices on a schedule, and what happens when the retries run out. */
@NullMarked
package dev.dunlin.dunning;

import org.jspecify.annotations.NullMarked;
