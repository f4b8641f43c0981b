/** Pricing models, metered usage and mandates. */
@NullMarked
package dev.dunlin.it.usage;

import org.jspecify.annotations.NullMarked;
