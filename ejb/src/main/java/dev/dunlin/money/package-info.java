/** Amounts in a currency's smallest unit, and their arithmetic. No floating point. */
@NullMarked
package dev.dunlin.money;

import org.jspecify.annotations.NullMarked;
