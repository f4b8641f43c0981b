/** Making drafts, editing them, and finalizing them into numbered invoices. */
@NullMarked
package dev.dunlin.invoice.draft;

import org.jspecify.annotations.NullMarked;
