package dev.dunlin.hosted;

import static java.util.Objects.requireNonNull;

import java.util.Optional;

/** A customer is to go on at a processor's page, to save a card. */
public record CardSetupRedirect(String customerId, String processorId) {
  public static Optional<CardSetupRedirect> to(PaymentOptions options, String customerId) {
    return Optional.of(new CardSetupRedirect(customerId, requireNonNull(options.processorId())));
  }
}
