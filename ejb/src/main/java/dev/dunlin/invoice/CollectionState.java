package dev.dunlin.invoice;

import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What has been tried to get an invoice paid, and what may still be. */
@Embeddable
public class CollectionState {
  @Column(name = "payment_method_id")
  private @Nullable String preferredMethodId;

  @Column(name = "mandate_id")
  private @Nullable String mandateId;

  @Column(name = "intent_id")
  private @Nullable String intentId;

  @Column(name = "charge_in_flight_id")
  private @Nullable String chargeInFlightId;

  @Column(name = "attempt_count")
  private int attemptCount;

  @Column(name = "last_failure_code")
  private @Nullable String lastFailureCode;

  @Column(name = "declined_method_ids")
  private @Nullable String declinedMethodIds;

  /** Added since the last attempt. The next one tries it, if its first choice declines. */
  @Column(name = "untried_method_id")
  private @Nullable String untriedMethodId;

  @Column(name = "tries_other_methods")
  private boolean triesOtherMethods;

  @Column(name = "retries_stopped")
  private boolean retriesStopped;

  @Column(name = "void_if_unpaid")
  private boolean voidIfUnpaid;

  /** The charge in flight began before the subscription or the customer was ended. */
  @Column(name = "outlived_subscription")
  private boolean outlivedSubscription;

  private @Nullable String dunning;

  /** Set only where it follows from the request that made the invoice. */
  @Column(name = "call_reference")
  private @Nullable String callReference;

  /** Before the invoice is first charged. */
  public void collectUnder(String reference) {
    callReference = reference;
  }

  public @Nullable String callReference() {
    return callReference;
  }

  public void prefer(@Nullable String methodId) {
    preferredMethodId = methodId;
  }

  public void limitBy(@Nullable String mandate) {
    mandateId = mandate;
  }

  public void charging(String paymentIntentId, String chargeId, boolean mayTryOthers) {
    intentId = paymentIntentId;
    chargeInFlightId = chargeId;
    triesOtherMethods = mayTryOthers;
    attemptCount++;
  }

  public void alsoTry(String methodId) {
    untriedMethodId = methodId;
  }

  /** The added method, once; not if it is the one that has just declined. */
  public Optional<String> takeUntriedMethodId(String declinedId) {
    Optional<String> untried =
        Optional.ofNullable(untriedMethodId).filter(id -> !id.equals(declinedId));
    untriedMethodId = null;
    return untried;
  }

  public void chargeEnded() {
    chargeInFlightId = null;
    outlivedSubscription = false;
  }

  /** Remembered for this invoice only: the method may still pay others. */
  public void hardDeclined(String methodId) {
    declinedMethodIds =
        Json.write(
            Stream.concat(declinedMethodIds().stream(), Stream.of(methodId)).distinct().toList());
  }

  public void failed(String code) {
    lastFailureCode = code;
  }

  public void neverRetry() {
    retriesStopped = true;
    endDunning(DunningState.DunningStatus.STOPPED);
  }

  public void subscriptionEnded() {
    neverRetry();
    outlivedSubscription = isInFlight();
  }

  public void voidIfUnpaid() {
    neverRetry();
    voidIfUnpaid = true;
  }

  /** What it bills has been delivered, so a failure no longer withdraws it. */
  public void keepIfUnpaid() {
    voidIfUnpaid = false;
  }

  public void allowRetries() {
    retriesStopped = false;
  }

  /** A return comes unannounced, so no other method is charged before the next retry. */
  public void chargeReturned() {
    triesOtherMethods = false;
  }

  public void reopenDunning() {
    DunningState ended = dunning();
    dunning = Json.writeNullable(ended == null ? null : ended.beforeLastOutcome());
  }

  public void dun(DunningState state) {
    dunning = Json.write(state);
  }

  public void endDunning(DunningState.DunningStatus why) {
    DunningState state = dunning();
    if (state != null && state.isRunning()) {
      dun(state.idle(why));
    }
  }

  public @Nullable DunningState dunning() {
    return Json.readNullable(dunning, DunningState.class);
  }

  public boolean isInFlight() {
    return chargeInFlightId != null;
  }

  public boolean mayRetry() {
    return !retriesStopped;
  }

  public @Nullable String lastFailureCode() {
    return lastFailureCode;
  }

  public @Nullable String preferredMethodId() {
    return preferredMethodId;
  }

  public @Nullable String mandateId() {
    return mandateId;
  }

  public @Nullable String intentId() {
    return intentId;
  }

  public @Nullable String chargeInFlightId() {
    return chargeInFlightId;
  }

  int attemptCount() {
    return attemptCount;
  }

  public List<String> declinedMethodIds() {
    return declinedMethodIds == null ? List.of() : Json.readList(declinedMethodIds, String[].class);
  }

  public boolean triesOtherMethods() {
    return triesOtherMethods && !outlivedSubscription;
  }

  public boolean isVoidIfUnpaid() {
    return voidIfUnpaid;
  }

  public boolean hasOutlivedSubscription() {
    return outlivedSubscription;
  }
}
