/** Batch administration: jobs and their executions, findings and parked work. */
@NullMarked
package dev.dunlin.web.console.operations;

import org.jspecify.annotations.NullMarked;
