/**
 * Taking money in three steps: commit the attempt, whose id is its idempotency key; call the
 * processor with no transaction open; commit the outcome.
 */
@NullMarked
package dev.dunlin.payment.charge;

import org.jspecify.annotations.NullMarked;
