/**
 * Moving money, in three steps: commit the attempt, whose id is its idempotency key; call the
 * processor with no transaction open; commit the outcome. No answer means unknown, never failed.
 */
@NullMarked
package dev.dunlin.payment;

import org.jspecify.annotations.NullMarked;
