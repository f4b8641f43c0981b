/** The simulation: plays seeded random histories of a customer, and shrinks those that fail. */
@NullMarked
package dev.dunlin.bench.histories;

import org.jspecify.annotations.NullMarked;
