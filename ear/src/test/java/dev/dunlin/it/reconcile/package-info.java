/** The reconcile job, the audit and parked work. */
@NullMarked
package dev.dunlin.it.reconcile;

import org.jspecify.annotations.NullMarked;
