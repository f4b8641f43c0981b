/** The console's billing pages. */
@NullMarked
package dev.dunlin.it.console.billing;

import org.jspecify.annotations.NullMarked;
