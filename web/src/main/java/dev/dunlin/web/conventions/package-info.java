/** What every API route does alike: keys, limits, bodies, transactions, idempotency and errors. */
@NullMarked
package dev.dunlin.web.conventions;

import org.jspecify.annotations.NullMarked;
