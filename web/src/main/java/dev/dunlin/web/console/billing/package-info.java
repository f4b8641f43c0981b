/** The console's pages of customers, subscriptions, invoices and payments, and its search. */
@NullMarked
package dev.dunlin.web.console.billing;

import org.jspecify.annotations.NullMarked;
