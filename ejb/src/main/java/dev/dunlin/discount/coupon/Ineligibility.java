package dev.dunlin.discount.coupon;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;

/** Why a coupon or a promotion code cannot be used. Its name is the reason, and the error code. */
public enum Ineligibility {
  CODE_NOT_FOUND("is not known"),
  CODE_INACTIVE("is not active"),
  CODE_DEPLETED("has been used as often as it may be"),
  CODE_EXPIRED("has expired"),
  COUPON_INACTIVE("names a coupon that is not active"),
  COUPON_DEPLETED("names a coupon that has been redeemed as often as it may be"),
  COUPON_EXPIRED("names a coupon that has expired"),
  CURRENCY_MISMATCH("is for another currency"),
  NOT_FIRST_TIME("is only for a customer's first purchase"),
  MINIMUM_AMOUNT_NOT_MET("needs a larger order"),
  PRODUCT_NOT_ELIGIBLE("is for other products");

  private final String problem;

  Ineligibility(String problem) {
    this.problem = problem;
  }

  /** A sentence for the customer who typed the code. */
  String message() {
    return "This code " + problem + ".";
  }

  public Refusal refusal(String param) {
    return new Refusal(
        Refusal.Kind.VALIDATION_ERROR, Json.name(this), param + " " + problem + ".", param);
  }
}
