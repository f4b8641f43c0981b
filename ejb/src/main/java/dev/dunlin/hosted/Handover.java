package dev.dunlin.hosted;

import static java.util.Objects.requireNonNull;

import java.util.Optional;

/** A customer is to go on at a processor's page, to save a card. */
public record Handover(String customerId, String processorId) {
  public static Optional<Handover> to(PaymentOptions options, String customerId) {
    return Optional.of(new Handover(customerId, requireNonNull(options.processorId())));
  }
}
