/** Matching a batch of parsed rows with what the account has, and storing what is new. */
@NullMarked
package dev.dunlin.imports.load;

import org.jspecify.annotations.NullMarked;
