/** Credit notes: numbered documents that give back all or part of a finalized invoice. */
@NullMarked
package dev.dunlin.invoice.credit;

import org.jspecify.annotations.NullMarked;
