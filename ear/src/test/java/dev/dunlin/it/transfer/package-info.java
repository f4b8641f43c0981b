/** Imports and exports. */
@NullMarked
package dev.dunlin.it.transfer;

import org.jspecify.annotations.NullMarked;
