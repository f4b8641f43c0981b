/** Invoices' PDFs, downloaded and read back. */
@NullMarked
package dev.dunlin.it.pdf;

import org.jspecify.annotations.NullMarked;
