/** The benchmarks of the console, imports, exports and reconciliation. */
@NullMarked
package dev.dunlin.bench.operations;

import org.jspecify.annotations.NullMarked;
