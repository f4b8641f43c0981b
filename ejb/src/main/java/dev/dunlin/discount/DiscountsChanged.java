package dev.dunlin.discount;

import java.util.List;

/** Fired when subscriptions' discounts have run out, or run again since an invoice was voided. */
public record DiscountsChanged(List<Discount> discounts) {}
