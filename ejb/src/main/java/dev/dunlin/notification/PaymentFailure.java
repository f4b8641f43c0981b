package dev.dunlin.notification;

import org.jspecify.annotations.Nullable;

/**
 * Why an invoice is unpaid, in the words of every page and email.
 *
 * @param wasReturned its charge had succeeded, and the money has gone back
 */
public record PaymentFailure(UnpaidCause cause, boolean wasReturned) {
  public static PaymentFailure of(@Nullable String failureCode) {
    return new PaymentFailure(UnpaidCause.of(failureCode), false);
  }

  public String reason() {
    if (!wasReturned) {
      return cause.reason();
    }
    String returned = "The payment had gone through, but your bank has since returned it";
    return switch (cause) {
      case NO_FUNDS -> returned + " for lack of funds.";
      case DECLINED, TECHNICAL -> returned + ".";
      default -> returned + ". " + cause.reason();
    };
  }

  public String reasonAndStep() {
    return reason() + " " + cause.step();
  }

  public boolean needsOtherLimits() {
    return cause.remedy() == UnpaidCause.Remedy.CHANGE_LIMITS;
  }

  public boolean needsOtherMethod() {
    return cause.remedy() == UnpaidCause.Remedy.OTHER_METHOD;
  }
}
