/** The console's pages of payments, refunds, disputes and checkout sessions. */
@NullMarked
package dev.dunlin.web.console.billing.payment;

import org.jspecify.annotations.NullMarked;
