/** Keeps calls to other systems out of transactions, where they would hold a connection. */
@NullMarked
package dev.dunlin.platform.outside;

import org.jspecify.annotations.NullMarked;
