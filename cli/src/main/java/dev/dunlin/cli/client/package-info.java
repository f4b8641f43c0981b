/** Dunlin as its users see it, for the sample, the benchmarks and the tests. */
@NullMarked
package dev.dunlin.cli.client;

import org.jspecify.annotations.NullMarked;
