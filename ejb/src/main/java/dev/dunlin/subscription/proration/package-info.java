/** What a change in the middle of a period credits and charges. */
@NullMarked
package dev.dunlin.subscription.proration;

import org.jspecify.annotations.NullMarked;
