/** Streams an account's objects out, as CSV or JSON Lines. */
@NullMarked
package dev.dunlin.export;

import org.jspecify.annotations.NullMarked;
