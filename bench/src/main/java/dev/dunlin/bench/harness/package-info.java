/** A throwaway Dunlin, and the clocks, counters and checks that all benchmarks use. */
@NullMarked
package dev.dunlin.bench.harness;

import org.jspecify.annotations.NullMarked;
