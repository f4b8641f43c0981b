/** Checks the invariants from the stored rows, and repairs what the engine has missed. */
@NullMarked
package dev.dunlin.audit;

import org.jspecify.annotations.NullMarked;
