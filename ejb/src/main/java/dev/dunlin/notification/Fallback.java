package dev.dunlin.notification;

import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.platform.Ids;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A declined charge, and the charges to the customer's other methods that took its place. */
public record Fallback(Attempt declined, List<Attempt> instead) {
  /**
   * One charge.
   *
   * @param mayLeadOn it has failed in a way after which Dunlin may try another method unasked
   */
  record Attempt(
      String chargeId,
      String methodId,
      String label,
      String amount,
      ChargeStatus status,
      @Nullable String failureCode,
      boolean mayLeadOn) {
    /** A method that was added after the decline is the customer's own next try. */
    private boolean ledTo(Attempt next) {
      return mayLeadOn
          && !methodId.equals(next.methodId)
          && Ids.madeAt(next.methodId).isBefore(Ids.madeAt(chargeId));
    }

    private String outcome() {
      return switch (status) {
        case SUCCEEDED -> "We charged %s to your saved %s instead.".formatted(amount, label);
        case PENDING, AUTHORIZED ->
            "We are charging %s to your saved %s instead.".formatted(amount, label);
        case REQUIRES_ACTION ->
            "We then tried your saved %s, which needs your confirmation.".formatted(label);
        case FAILED ->
            "We then tried your saved %s, which failed too. %s"
                .formatted(label, UnpaidCause.of(failureCode).reason());
      };
    }
  }

  /** The one with which an invoice's charges end, given oldest first. */
  static Optional<Fallback> ending(List<Attempt> attempts) {
    int first = attempts.size() - 1;
    while (first > 0 && attempts.get(first - 1).ledTo(attempts.get(first))) {
      first--;
    }
    return first == attempts.size() - 1
        ? Optional.empty()
        : Optional.of(
            new Fallback(attempts.get(first), attempts.subList(first + 1, attempts.size())));
  }

  public boolean hasPaid() {
    return lastStatus() == ChargeStatus.SUCCEEDED;
  }

  /** Each method with its own outcome. A step is offered only if one is needed. */
  public String inWords() {
    PaymentFailure failure = PaymentFailure.of(declined.failureCode());
    return "%s did not work. %s %s"
        .formatted(
            declined.label(),
            lastStatus() == ChargeStatus.FAILED ? failure.reasonAndStep() : failure.reason(),
            instead.stream().map(Attempt::outcome).collect(Collectors.joining(" ")));
  }

  private ChargeStatus lastStatus() {
    return instead.get(instead.size() - 1).status();
  }
}
