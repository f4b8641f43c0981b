/** The invariants, and checking them from the stored rows. */
@NullMarked
package dev.dunlin.audit;

import org.jspecify.annotations.NullMarked;
