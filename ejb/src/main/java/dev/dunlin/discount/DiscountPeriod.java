package dev.dunlin.discount;

import dev.dunlin.calendar.TimeRange;

/**
 * An invoice, as far as the duration of a discount cares.
 *
 * @param startsPeriod false for one that only adjusts or closes a period that has begun
 */
public record DiscountPeriod(TimeRange period, boolean startsPeriod) {}
