/** The console's pages of products, prices, meters, coupons and tax rates. */
@NullMarked
package dev.dunlin.web.console.catalog;

import org.jspecify.annotations.NullMarked;
