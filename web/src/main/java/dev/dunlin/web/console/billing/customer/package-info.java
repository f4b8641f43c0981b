/** The console's pages of customers, their mandates and their erasure. */
@NullMarked
package dev.dunlin.web.console.billing.customer;

import org.jspecify.annotations.NullMarked;
