/** The console's pages and forms of invoices and credit notes. */
@NullMarked
package dev.dunlin.web.console.billing.invoice;

import org.jspecify.annotations.NullMarked;
