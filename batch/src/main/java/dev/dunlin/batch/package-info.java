/** The Jakarta Batch jobs, and starting, stopping and reading their executions. */
@NullMarked
package dev.dunlin.batch;

import org.jspecify.annotations.NullMarked;
