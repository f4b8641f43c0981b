/** The fault run: two nodes bill and refund through kills, pauses, outages and restores. */
@NullMarked
package dev.dunlin.bench.faults;

import org.jspecify.annotations.NullMarked;
