package dev.dunlin.usage;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrice;

/**
 * Usage to bill. A late one is the difference that late events have made to a period that was
 * billed before, which a volume price or a {@code last} meter can make negative.
 */
public record UsageCharge(
    MeteredItem item,
    BillablePrice price,
    TimeRange range,
    long quantity,
    long amountAtom,
    long billedBeforeAtom,
    boolean isLate) {}
