/** Products and their prices. A price's amount, currency and interval never change. */
@NullMarked
package dev.dunlin.catalog;

import org.jspecify.annotations.NullMarked;
