package dev.dunlin.imports.load;

import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.imports.row.ImportRow;
import org.jspecify.annotations.Nullable;

/** What a customer has that changes the cost of all their subscriptions. */
record CustomerTerms(boolean isExempt, @Nullable String couponId) {
  static final CustomerTerms NONE = new CustomerTerms(false, null);

  /** Of the customer that this row is to create. */
  static CustomerTerms of(ImportRow row, @Nullable ApprovedCoupon approved) {
    return new CustomerTerms(
        row.customer().get("tax_exempt") != null, approved == null ? null : approved.coupon().id());
  }

  /** To follow an amount that these terms may have changed. */
  String words() {
    if (couponId == null) {
      return isExempt ? ", with the customer's tax exemption" : "";
    }
    return ", with the customer's coupon" + (isExempt ? " and tax exemption" : "");
  }
}
