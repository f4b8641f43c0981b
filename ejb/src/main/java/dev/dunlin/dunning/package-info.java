/**
 * Retrying failed invoices on a profile's schedule, telling the customer, letting them put it
 * right, and what happens when the retries run out.
 */
@NullMarked
package dev.dunlin.dunning;

import org.jspecify.annotations.NullMarked;
