package dev.dunlin.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.event.EventType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubscribedTest {
  @ParameterizedTest
  @CsvSource({
    "*, invoice.paid, invoice.paid",
    "invoice.*, invoice.paid, invoice.paid",
    "invoice.*, invoice_item.created,",
    "invoice.paid, invoice.created,",
    "customer.*, subscription.created,",
    "* payment.completed, payment.succeeded, payment.completed",
    "subscription.deleted, subscription.cancelled, subscription.deleted",
    "subscription.charge_succeeded, subscription.renewed, subscription.charge_succeeded",
    "invoice.payment_succeeded invoice.paid, invoice.paid, invoice.paid"
  })
  void anEventGoesOutUnderOneName(String patterns, String type, @Nullable String sentAs) {
    assertThat(new Subscribed(List.of(patterns.split(" "))).nameFor(type))
        .isEqualTo(Optional.ofNullable(sentAs));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "invoice", "invoice*", "*.paid", "invoices.*", "Invoice.Paid"})
  void aNameThatMatchesNothingIsRefused(String pattern) {
    assertThatThrownBy(new Subscribed(List.of("*", pattern))::checkKnown)
        .hasMessageStartingWith("events[1]");
  }

  @Test
  void noNameStandsForTwoTypes() {
    assertThat(
            Stream.of(EventType.values())
                .flatMap(
                    type -> Stream.concat(Stream.of(type.wireName()), type.synonyms().stream())))
        .doesNotHaveDuplicates();
  }
}
