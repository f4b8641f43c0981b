package dev.dunlin.telemetry;

import dev.dunlin.event.EventType;
import dev.dunlin.event.EventsLogged;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.trace.Telemetry;
import dev.dunlin.subscription.SubscriptionView;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.LongCounter;
import io.opentelemetry.api.metrics.Meter;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts renewals and payments from their events, once those have been committed. */
@ApplicationScoped
public class BillingMetrics {
  private static final String RENEWED = EventType.SUBSCRIPTION_RENEWED.wireName();
  private static final Map<String, String> OUTCOMES =
      Map.of(
          EventType.PAYMENT_SUCCEEDED.wireName(), "succeeded",
          EventType.PAYMENT_FAILED.wireName(), "failed",
          EventType.PAYMENT_AUTHORIZED.wireName(), "authorized",
          EventType.PAYMENT_CANCELLED.wireName(), "cancelled",
          EventType.PAYMENT_EXPIRED.wireName(), "expired");

  @Inject CurrentAccount account;
  @Inject Meter meter;

  private LongCounter renewals;
  private LongCounter payments;

  @PostConstruct
  void create() {
    renewals =
        meter.counterBuilder("dunlin.renewals").setDescription("Renewals that were paid").build();
    payments =
        meter.counterBuilder("dunlin.payments").setDescription("Outcomes of charges").build();
  }

  /** A series that begins at zero shows its first increase. */
  void beginAtZero() {
    for (boolean livemode : List.of(true, false)) {
      count(
          livemode,
          0,
          OUTCOMES.values().stream().collect(Collectors.toMap(outcome -> outcome, outcome -> 0L)));
    }
  }

  void onEvents(@Observes EventsLogged logged) {
    if (!Telemetry.isOn()) {
      return;
    }
    // An event that an account publishes has no view, whatever its type is called.
    long renewed =
        logged.events().stream()
            .filter(
                event -> event.view() instanceof SubscriptionView && event.type().equals(RENEWED))
            .count();
    Map<String, Long> outcomes = new HashMap<>();
    for (EventsLogged.EventRef event : logged.events()) {
      String outcome = OUTCOMES.get(event.type());
      if (outcome != null && event.view() instanceof ChargeView) {
        outcomes.merge(outcome, 1L, Long::sum);
      }
    }
    if (renewed > 0 || !outcomes.isEmpty()) {
      boolean livemode = account.livemode();
      UnitOfWork.current().afterCommit(() -> count(livemode, renewed, outcomes));
    }
  }

  private void count(boolean livemode, long renewed, Map<String, Long> outcomes) {
    Attributes mode = Attributes.builder().put("livemode", livemode).build();
    renewals.add(renewed, mode);
    outcomes.forEach(
        (outcome, count) -> payments.add(count, mode.toBuilder().put("outcome", outcome).build()));
  }
}
