/** Derives double entries from an invoice or a one-time payment. It needs no database. */
@NullMarked
package dev.dunlin.report.journal;

import org.jspecify.annotations.NullMarked;
