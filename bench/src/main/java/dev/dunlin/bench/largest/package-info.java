/** The proof that the largest objects that the limits allow fit in the default heap. */
@NullMarked
package dev.dunlin.bench.largest;

import org.jspecify.annotations.NullMarked;
