package dev.dunlin.invoice;

import dev.dunlin.discount.Offer;

/** A discount that applies, and what it gives. */
record Deal(LineDiscount discount, Offer offer) {}
