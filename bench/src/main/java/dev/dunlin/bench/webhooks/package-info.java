/** The benchmarks of webhook throughput and latency. */
@NullMarked
package dev.dunlin.bench.webhooks;

import org.jspecify.annotations.NullMarked;
