/** What changes the amount of an invoice: coupons, promotion codes, tax and credit notes. */
@NullMarked
package dev.dunlin.it.billing.pricing;

import org.jspecify.annotations.NullMarked;
