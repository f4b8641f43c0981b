package dev.dunlin.subscription;

import java.util.EnumSet;
import java.util.Set;

/** A subscription's states, and the only moves between them. */
public enum SubscriptionStatus {
  SCHEDULED,
  INCOMPLETE,
  INCOMPLETE_EXPIRED,
  TRIALING,
  ACTIVE,
  PAST_DUE,
  UNPAID,
  PAUSED,
  CANCELLED;

  public Set<SubscriptionStatus> next() {
    return switch (this) {
      case SCHEDULED -> EnumSet.of(INCOMPLETE, TRIALING, ACTIVE, CANCELLED);
      case INCOMPLETE -> EnumSet.of(ACTIVE, INCOMPLETE_EXPIRED, CANCELLED);
      case TRIALING -> EnumSet.of(ACTIVE, PAUSED, CANCELLED);
      case ACTIVE -> EnumSet.of(PAST_DUE, UNPAID, PAUSED, CANCELLED);
      case PAST_DUE -> EnumSet.of(ACTIVE, UNPAID, PAUSED, CANCELLED);
      case UNPAID -> EnumSet.of(ACTIVE, CANCELLED);
      case PAUSED -> EnumSet.of(TRIALING, ACTIVE, PAST_DUE, CANCELLED);
      case INCOMPLETE_EXPIRED, CANCELLED -> EnumSet.noneOf(SubscriptionStatus.class);
    };
  }

  public boolean hasEnded() {
    return this == INCOMPLETE_EXPIRED || this == CANCELLED;
  }

  /** Whether the end of its period brings a new one. */
  public boolean renews() {
    return this == TRIALING || this == ACTIVE || this == PAST_DUE;
  }
}
