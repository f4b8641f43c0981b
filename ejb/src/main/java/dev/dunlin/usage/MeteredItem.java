package dev.dunlin.usage;

/** An item of a subscription whose price has a meter. */
public record MeteredItem(
    String customerId, String subscriptionId, String itemId, String priceId, String meterId) {}
