package dev.dunlin.hosted;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A customer is to go on at a processor's page, to save a card.
 *
 * @param terms what the card may be charged for, which {@link AgreedTerms} stores as JSON
 */
public record CardSetupRedirect(String customerId, String processorId, @Nullable Record terms) {
  public static Optional<CardSetupRedirect> to(
      PaymentOptions options, String customerId, @Nullable Record terms) {
    return Optional.of(
        new CardSetupRedirect(customerId, requireNonNull(options.processorId()), terms));
  }
}
