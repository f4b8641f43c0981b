/**
 * What runs around every API route: keys, limits, bodies, the transaction, idempotency and errors.
 */
@NullMarked
package dev.dunlin.web.pipeline;

import org.jspecify.annotations.NullMarked;
