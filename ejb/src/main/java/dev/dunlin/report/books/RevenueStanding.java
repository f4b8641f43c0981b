package dev.dunlin.report.books;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One customer's recurring revenue in one currency, and what each change of it is called. A
 * customer whom a coupon brings down to nothing has not left, so that is no churn.
 */
final class RevenueStanding {
  private final Set<String> fullyDiscountedIds = new HashSet<>();
  private long total;
  private @Nullable MrrMovement last;

  /** Takes the sum of the movements so far, and the last of them, if there is one. */
  RevenueStanding(long total, @Nullable MrrMovement last) {
    this.total = total;
    this.last = last;
  }

  /** Notes whether only a coupon keeps a subscription from bringing revenue. */
  void note(String subscriptionId, boolean isFullyDiscounted) {
    if (isFullyDiscounted) {
      fullyDiscountedIds.add(subscriptionId);
    } else {
      fullyDiscountedIds.remove(subscriptionId);
    }
  }

  /** Someone who leaves while they pay nothing is churn of no atoms. */
  Optional<MrrMovement> move(long atoms) {
    total += atoms;
    MrrMovement kind = kindOf(atoms);
    if (kind != null) {
      last = kind;
    }
    return Optional.ofNullable(kind);
  }

  private @Nullable MrrMovement kindOf(long atoms) {
    boolean isCustomer = last != null && last != MrrMovement.CHURN;
    if (isCustomer && total == 0 && fullyDiscountedIds.isEmpty()) {
      return MrrMovement.CHURN;
    }
    if (atoms == 0) {
      return null;
    }
    if (isCustomer) {
      return atoms > 0 ? MrrMovement.EXPANSION : MrrMovement.CONTRACTION;
    }
    return last == null ? MrrMovement.NEW : MrrMovement.REACTIVATION;
  }
}
