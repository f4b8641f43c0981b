/** The entry point of the benchmarks. */
@NullMarked
package dev.dunlin.bench;

import org.jspecify.annotations.NullMarked;
