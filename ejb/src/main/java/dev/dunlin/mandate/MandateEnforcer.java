package dev.dunlin.mandate;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds charges to their mandates. Hold the customer's lock. */
@ApplicationScoped
public class MandateEnforcer {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  /** Gives a mandate that a request names to a subscription, whose calendar sets its windows. */
  public void attach(
      String id,
      String customerId,
      String subscriptionId,
      CurrencyCode currency,
      BillingCalendar windows,
      long nonce) {
    Mandate mandate = entities.get(Mandate.class, id, "mandate_id");
    MandateView view = mandate.view(account.now());
    if (!view.customerId().equals(customerId)) {
      throw Refusal.invalid("mandate_id", "belongs to another customer");
    }
    if (!view.currency().equals(currency)) {
      throw Refusal.invalid(
          "mandate_id", "is in " + view.currency() + ", but the subscription bills in " + currency);
    }
    if (view.subscriptionId() != null) {
      throw Refusal.invalid("mandate_id", "belongs to subscription " + view.subscriptionId());
    }
    mandate.attach(subscriptionId, windows, nonce);
  }

  /** Loads a batch's mandates in one query, or in none if it has none. */
  public void load(Stream<@Nullable String> ids) {
    entities.all(Mandate.class, ids.filter(Objects::nonNull).toList());
  }

  public void showNonce(String id, long nonce) {
    entities.referred(Mandate.class, id).showNonce(nonce);
  }

  /** The limit that a charge at that time would pass, if nothing else is charged until then. */
  public Optional<MandateBreach> breachBy(String id, long atoms, Instant at) {
    return entities.referred(Mandate.class, id).breachBy(atoms, at);
  }

  /** Counts a charge that is about to begin, unless it would pass a limit. */
  public Optional<MandateBreach> reserve(String id, long atoms) {
    Mandate mandate = entities.referred(Mandate.class, id);
    Optional<MandateBreach> breach = mandate.breachBy(atoms, account.now());
    if (breach.isEmpty()) {
      mandate.spend(atoms, account.now());
    } else if (breach.get() == MandateBreach.ALLOWANCE_DEPLETED && mandate.isTooLowFor(atoms)) {
      announceDepleted(mandate);
    }
    return breach;
  }

  public void release(String id, long atoms, Instant beganAt) {
    entities.referred(Mandate.class, id).spend(-atoms, beganAt);
  }

  /** A charge that had failed, and so been released, counts again. */
  public void collected(String id, long atoms, Instant beganAt, boolean wasReleased) {
    Mandate mandate = entities.referred(Mandate.class, id);
    if (wasReleased) {
      mandate.spend(atoms, beganAt);
    }
    mandate.collect(atoms);
    announceIfUsedUp(mandate);
  }

  /** A charge that had been collected has gone back, and counts no longer. */
  public void returned(String id, long atoms, Instant beganAt) {
    release(id, atoms, beganAt);
    entities.referred(Mandate.class, id).collect(-atoms);
  }

  void announceIfUsedUp(Mandate mandate) {
    if (mandate.isUsedUp()) {
      announceDepleted(mandate);
    }
  }

  private void announceDepleted(Mandate mandate) {
    if (mandate.markDepleted()) {
      events.created(EventType.ALLOWANCE_DEPLETED, mandate.view(account.now()));
    }
  }
}
