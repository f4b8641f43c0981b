/**
 * Prints invoices. {@code InvoiceSheet} decides what is said, as a {@code Sheet} of plain text;
 * {@code SheetLayout} decides where it goes, and knows nothing of invoices.
 */
@NullMarked
package dev.dunlin.invoice.pdf;

import org.jspecify.annotations.NullMarked;
