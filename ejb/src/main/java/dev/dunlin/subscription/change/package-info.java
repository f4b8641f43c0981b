/**
 * Requests that change a running subscription's items, plan, dates or settings, and the steps that
 * every such request shares.
 */
@NullMarked
package dev.dunlin.subscription.change;

import org.jspecify.annotations.NullMarked;
