/** What all of the customers' pages share, and what the invoice page shows and does. */
@NullMarked
package dev.dunlin.hosted;

import org.jspecify.annotations.NullMarked;
