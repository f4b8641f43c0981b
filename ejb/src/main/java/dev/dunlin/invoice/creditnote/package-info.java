/** Credit notes: numbered documents that give back all or part of a finalized invoice. */
@NullMarked
package dev.dunlin.invoice.creditnote;

import org.jspecify.annotations.NullMarked;
