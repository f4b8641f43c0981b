/**
 * Benchmarks. Each starts Dunlin as a user would, and checks its results before it reports a rate.
 */
@NullMarked
package dev.dunlin.bench;

import org.jspecify.annotations.NullMarked;
