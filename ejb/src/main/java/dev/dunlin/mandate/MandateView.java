package dev.dunlin.mandate;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A mandate. What is spent includes charges in flight. It has a period once it is in use. */
public record MandateView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    @Nullable String subscriptionId,
    MandateStatus status,
    CurrencyCode currency,
    @Nullable Long capAmountAtom,
    @Nullable Long budgetAtom,
    @Nullable Long maxAmountAtom,
    @Nullable Instant expiresAt,
    @Nullable Instant periodStart,
    @Nullable Instant periodEnd,
    long spentThisPeriodAtom,
    @Nullable Long remainingBudgetAtom,
    long spentTotalAtom,
    @Nullable Long remainingAmountAtom,
    long chargeNonce,
    ObjectNode metadata)
    implements ApiObject {

  /** Whether it allows any charge at all, now or in a later period. */
  public enum MandateStatus {
    ACTIVE,
    DEPLETED,
    EXPIRED
  }
}
