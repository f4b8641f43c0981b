/**
 * What has paid an invoice: each amount of money that was set against it, and where that came from.
 */
@NullMarked
package dev.dunlin.invoice.allocation;

import org.jspecify.annotations.NullMarked;
