/** The routes of products, prices, meters, coupons and tax rates. */
@NullMarked
package dev.dunlin.web.api.catalog;

import org.jspecify.annotations.NullMarked;
