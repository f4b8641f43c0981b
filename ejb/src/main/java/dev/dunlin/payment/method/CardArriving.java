package dev.dunlin.payment.method;

import dev.dunlin.platform.link.LinkKind;

/** Fired before {@link CardSaved}, in a transaction of its own that holds no lock. */
public record CardArriving(String reference, LinkKind page, String customerId) {}
