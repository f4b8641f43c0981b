/** What a subscription bills for: items, plans, trials, fixed terms and schedules, as values. */
@NullMarked
package dev.dunlin.subscription.plan;

import org.jspecify.annotations.NullMarked;
