/**
 * The steps of the nightly reconcile job, which repair what the engine has missed and raise
 * findings.
 */
@NullMarked
package dev.dunlin.reconcile;

import org.jspecify.annotations.NullMarked;
