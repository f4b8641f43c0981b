package dev.dunlin.payment.restore;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.processor.Outcome;
import jakarta.persistence.Column;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A charge or a refund, as far as it concerns how its processor knows it and whether it may be
 * sent.
 */
@MappedSuperclass
public abstract class Movement extends AccountEntity {
  /** Stands for the answer to a call that was not made. It says nothing about the processor. */
  public static final Outcome HELD_BACK = new Outcome.Unknown("it is held back");

  /** What is adopted is never sent, whatever its processor says later. */
  public static final Outcome ADOPTED_IS_GONE =
      new Outcome.Unknown("the processor has listed it, but does not know its key");

  @Column(name = "call_reference")
  private @Nullable String callReference;

  @Column(name = "adopted_key")
  private @Nullable String adoptedKey;

  @Enumerated(EnumType.STRING)
  private @Nullable Clearance clearance;

  /** In real time. It cannot have been sent earlier. */
  @Column(name = "cleared_at")
  private @Nullable Instant clearedAt;

  protected Movement() {}

  protected Movement(String idPrefix, CreationStamp stamp) {
    super(idPrefix, stamp);
  }

  public abstract String customerId();

  public abstract int unansweredCalls();

  /** Before it is stored. */
  public void sendUnder(String reference) {
    callReference = reference;
  }

  public @Nullable String callReference() {
    return callReference;
  }

  /** The idempotency key that its processor knows it by. */
  public String key() {
    return requireNonNullElse(adoptedKey, id());
  }

  public boolean isAdopted() {
    return adoptedKey != null;
  }

  public @Nullable Clearance clearance() {
    return clearance;
  }

  /**
   * Whether its processor cannot tell, or does not answer. Before it is asked, nobody may release
   * it.
   */
  public boolean waitsForAPerson() {
    return clearance == Clearance.HELD || (clearance != null && unansweredCalls() > 0);
  }

  public void await(Clearance needed) {
    clearance = needed;
  }

  public void clear(Instant realTime) {
    clearance = null;
    clearedAt = realTime;
  }

  protected void takeKey(String key) {
    adoptedKey = key;
    clearance = null;
  }

  /** What the processor has under its key needs no more clearing. */
  protected void heard(Outcome outcome) {
    if (!(outcome instanceof Outcome.Unknown)) {
      clearance = null;
    }
  }

  protected Instant firstSentAt() {
    return requireNonNullElse(clearedAt, Ids.madeAt(id()));
  }
}
