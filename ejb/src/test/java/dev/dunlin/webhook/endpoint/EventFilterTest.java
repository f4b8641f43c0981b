package dev.dunlin.webhook.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.event.EventType;
import dev.dunlin.event.EventsLogged;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventFilterTest {
  @ParameterizedTest
  @CsvSource({
    "*, invoice.paid, invoice.paid",
    "invoice.*, invoice.paid, invoice.paid",
    "invoice.*, invoice_item.created,",
    "invoice.paid, invoice.created,",
    "customer.subscription.*, subscription.created, subscription.created",
    "subscription.charge_failed, subscription.payment_failed, subscription.charge_failed",
    "subscription.trial_started, subscription.created,",
    "order.*, order.item.added, order.item.added",
    "inbound.shop.*, inbound.shop.Order Paid, inbound.shop.Order Paid",
    "invoice.*, inbound.shop.invoice.paid,",
    "customer.*, subscription.created,",
    "* payment.completed, payment.succeeded, payment.completed",
    "subscription.deleted, subscription.cancelled, subscription.deleted",
    "subscription.charge_succeeded, subscription.renewed, subscription.charge_succeeded",
    "invoice.payment_succeeded invoice.paid, invoice.paid, invoice.paid"
  })
  void anEventGoesOutUnderOneName(String patterns, String type, @Nullable String sentAs) {
    assertThat(
            new EventFilter(List.of(patterns.split(" ")))
                .nameFor(new EventsLogged.EventRef("", type, "", "{}", null)))
        .isEqualTo(Optional.ofNullable(sentAs));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "invoice.", "invoice*", "*.paid", "Invoice.Paid"})
  void aNameThatNoEventCanHaveIsRefused(String pattern) {
    assertThatThrownBy(new EventFilter(List.of("*", pattern))::check)
        .hasMessageStartingWith("events[1]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "order.shipped",
        "order.*",
        "customer.signed_up",
        "project.created",
        "invoice.unpaid",
        "user_created",
        "coupon.created",
        "price.deleted",
        "inbound.*",
        "inbound.shop.a:b",
        "subscription.trial_ended"
      })
  void anAccountsOwnAndIncomingNamesAreTaken(String pattern) {
    assertThatCode(new EventFilter(List.of(pattern))::check).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({
    "subscription.created, subscription.trial_started",
    "subscription.activated, subscription.trial_ended"
  })
  void aSubscriptionWithATrialHasTwoMoreNames(String type, String name) {
    EventsLogged.EventRef event =
        new EventsLogged.EventRef("", type, "", "{\"trial_end\":\"2027-01-01T00:00:00Z\"}", null);

    assertThat(new EventFilter(List.of("*", name)).nameFor(event)).contains(name);
  }

  @Test
  void noNameStandsForTwoTypes() {
    assertThat(
            Stream.of(EventType.values())
                .flatMap(
                    type -> Stream.concat(Stream.of(type.wireName()), type.synonyms().stream())))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "invoice.payed, invoice.paid",
    "Invoice.Paid, invoice.paid",
    "invoice_paid, invoice.paid",
    "subscripton.created, subscription.created",
    "invoices.*, invoice.*"
  })
  void aNameNearOneOfDunlinsGetsAWarning(String typed, String meant) {
    assertThat(new EventFilter(List.of(typed)).warnings())
        .singleElement()
        .asString()
        .endsWith("Did you mean " + meant + "?");
  }

  @Test
  void knownNamesAndAnAccountsOwnGetNoWarning() {
    List<String> fine =
        List.of(
            "*",
            "invoice.paid",
            "invoice.*",
            "customer.subscription.*",
            "subscription.trial_started",
            "inbound.shop.*",
            "order.shipped",
            "order.*",
            "customer.churn_risk");
    assertThat(new EventFilter(fine).warnings()).isEmpty();
  }
}
