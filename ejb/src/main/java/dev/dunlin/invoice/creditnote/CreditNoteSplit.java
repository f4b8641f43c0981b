package dev.dunlin.invoice.creditnote;

import org.jspecify.annotations.Nullable;

/** Where a credit note's total went. {@code due} came off what its invoice still asked for. */
record CreditNoteSplit(
    long due, long refund, long balance, long outOfBand, @Nullable String refundId) {}
