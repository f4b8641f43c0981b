/** Drafting and previewing the invoices of subscriptions. */
@NullMarked
package dev.dunlin.subscription.invoicing;

import org.jspecify.annotations.NullMarked;
