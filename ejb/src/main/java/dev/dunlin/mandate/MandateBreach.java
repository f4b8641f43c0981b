package dev.dunlin.mandate;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A limit that a charge would pass. Its name in lower case is the failure code. */
public enum MandateBreach {
  ALLOWANCE_EXPIRED("The customer's mandate has expired."),
  CHARGE_AMOUNT_EXCEEDS_CAP("The amount is more than the mandate allows for one charge."),
  ALLOWANCE_DEPLETED("The amount is more than is left of the mandate's total."),
  BUDGET_EXCEEDED("The amount is more than is left of the mandate's budget for this period.");

  private final String message;

  MandateBreach(String message) {
    this.message = message;
  }

  /** The breach that a failure code stands for, if it is one. */
  public static Optional<MandateBreach> of(@Nullable String failureCode) {
    return Arrays.stream(values()).filter(breach -> breach.code().equals(failureCode)).findFirst();
  }

  public String code() {
    return Json.name(this);
  }

  public String message() {
    return message;
  }

  public Refusal refusal() {
    return new Refusal(Refusal.Kind.PAYMENT_ERROR, code(), message, null)
        .with("failure_code", code());
  }
}
