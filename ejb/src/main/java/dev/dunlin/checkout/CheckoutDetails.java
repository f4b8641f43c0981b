package dev.dunlin.checkout;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What a PATCH can change on a session. */
public record CheckoutDetails(@Nullable ObjectNode metadata) {}
