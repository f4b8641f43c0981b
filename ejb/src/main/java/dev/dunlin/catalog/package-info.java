/** Products and their prices. What a price costs, its currency and its interval never change. */
@NullMarked
package dev.dunlin.catalog;

import org.jspecify.annotations.NullMarked;
