/** The reader and writer that run each step of the reconcile and retention jobs. */
@NullMarked
package dev.dunlin.batch.sweep;

import org.jspecify.annotations.NullMarked;
