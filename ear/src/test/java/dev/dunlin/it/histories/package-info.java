/** A few histories of the simulation, of which {@code bench/run histories} plays many. */
@NullMarked
package dev.dunlin.it.histories;

import org.jspecify.annotations.NullMarked;
