package dev.dunlin.event;

import java.util.List;

/** Dunlin's own event types, each with the names that other products give the same fact. */
public enum EventType {
  CUSTOMER_CREATED("customer.created"),
  CUSTOMER_UPDATED("customer.updated"),
  CUSTOMER_DELETED("customer.deleted"),
  PAYMENT_METHOD_ATTACHED("payment_method.attached", "payment.vaulted"),
  PAYMENT_METHOD_DETACHED("payment_method.detached"),
  WEBHOOK_ENDPOINT_FAILING("webhook_endpoint.failing"),
  WEBHOOK_ENDPOINT_DISABLED("webhook_endpoint.disabled"),
  WEBHOOK_ENDPOINT_TEST("webhook_endpoint.test"),
  PRODUCT_CREATED("product.created"),
  PRODUCT_UPDATED("product.updated"),
  PRODUCT_DELETED("product.deleted"),
  PRICE_CREATED("price.created"),
  PRICE_UPDATED("price.updated"),
  PRICE_DELETED("price.deleted"),
  ALLOWANCE_DEPLETED("allowance.depleted"),
  ALLOWANCE_EXPIRING("allowance.expiring"),
  PAYMENT_SUCCEEDED(
      "payment.succeeded", "payment.completed", "payment.settled", "charge.succeeded"),
  PAYMENT_FAILED("payment.failed", "charge.failed"),
  PAYMENT_AUTHORIZED("payment.authorized", "payment.escrow_confirmed"),
  PAYMENT_CAPTURED("payment.captured", "charge.captured"),
  PAYMENT_CANCELLED("payment.cancelled", "payment.voided"),
  PAYMENT_EXPIRED("payment.expired"),
  PAYMENT_REFUNDED("payment.refunded", "charge.refunded"),
  PAYMENT_INTENT_CREATED("payment_intent.created"),
  PAYMENT_INTENT_PROCESSING("payment_intent.processing"),
  PAYMENT_INTENT_REQUIRES_ACTION("payment_intent.requires_action"),
  PAYMENT_INTENT_AMOUNT_CAPTURABLE_UPDATED("payment_intent.amount_capturable_updated"),
  PAYMENT_INTENT_SUCCEEDED("payment_intent.succeeded"),
  PAYMENT_INTENT_PAYMENT_FAILED("payment_intent.payment_failed"),
  PAYMENT_INTENT_CANCELED("payment_intent.canceled"),
  DISPUTE_CREATED("dispute.created", "charge.dispute.created"),
  DISPUTE_UPDATED("dispute.updated", "charge.dispute.updated"),
  REFUND_CREATED("refund.created"),
  REFUND_UPDATED("refund.updated"),
  REFUND_FAILED("refund.failed"),
  COUPON_CREATED("coupon.created"),
  COUPON_UPDATED("coupon.updated"),
  COUPON_DELETED("coupon.deleted"),
  COUPON_REDEEMED("coupon.redeemed"),
  PROMOTION_CODE_CREATED("promotion_code.created"),
  PROMOTION_CODE_UPDATED("promotion_code.updated"),
  DISCOUNT_CREATED("customer.discount.created"),
  DISCOUNT_UPDATED("customer.discount.updated"),
  DISCOUNT_DELETED("customer.discount.deleted"),
  TAX_RATE_CREATED("tax_rate.created"),
  TAX_RATE_UPDATED("tax_rate.updated"),
  CREDIT_NOTE_CREATED("credit_note.created"),
  CREDIT_NOTE_UPDATED("credit_note.updated"),
  INVOICE_ITEM_CREATED("invoice_item.created"),
  INVOICE_ITEM_DELETED("invoice_item.deleted"),
  INVOICE_UPCOMING("invoice.upcoming"),
  INVOICE_CREATED("invoice.created"),
  INVOICE_UPDATED("invoice.updated"),
  INVOICE_DELETED("invoice.deleted"),
  INVOICE_FINALIZED("invoice.finalized"),
  INVOICE_PAID("invoice.paid", "invoice.payment_succeeded"),
  INVOICE_PAYMENT_FAILED("invoice.payment_failed"),
  INVOICE_PAYMENT_ACTION_REQUIRED("invoice.payment_action_required"),
  INVOICE_OVERDUE("invoice.overdue"),
  INVOICE_VOIDED("invoice.voided"),
  INVOICE_MARKED_UNCOLLECTIBLE("invoice.marked_uncollectible"),
  INVOICE_REFUNDED("invoice.refunded"),
  CHECKOUT_SESSION_CREATED("checkout.session.created", "subscription_checkout.created"),
  CHECKOUT_SESSION_UPDATED("checkout.session.updated"),
  CHECKOUT_SESSION_COMPLETED("checkout.session.completed", "subscription_checkout.completed"),
  CHECKOUT_SESSION_CANCELLED(
      "checkout.session.cancelled", "checkout.session.deleted", "subscription_checkout.cancelled"),
  CHECKOUT_SESSION_EXPIRED("checkout.session.expired", "subscription_checkout.expired"),
  SUBSCRIPTION_CREATED("subscription.created", "customer.subscription.created"),
  SUBSCRIPTION_UPDATED("subscription.updated", "customer.subscription.updated"),
  SUBSCRIPTION_ACTIVATED("subscription.activated"),
  SUBSCRIPTION_RENEWED("subscription.renewed", "subscription.charge_succeeded"),
  SUBSCRIPTION_PAYMENT_FAILED("subscription.payment_failed", "subscription.charge_failed"),
  SUBSCRIPTION_PAST_DUE("subscription.past_due"),
  SUBSCRIPTION_TRIAL_WILL_END(
      "subscription.trial_will_end", "customer.subscription.trial_will_end"),
  SUBSCRIPTION_TRIAL_BLOCKED("subscription.trial_blocked"),
  SUBSCRIPTION_PLAN_CHANGE_SCHEDULED("subscription.plan_change_scheduled"),
  SUBSCRIPTION_PLAN_CHANGED("subscription.plan_changed"),
  SUBSCRIPTION_CAP_UPDATED("subscription.cap_updated"),
  SUBSCRIPTION_PAUSED("subscription.paused", "customer.subscription.paused"),
  SUBSCRIPTION_RESUMED("subscription.resumed", "customer.subscription.resumed"),
  SUBSCRIPTION_CANCELLED(
      "subscription.cancelled",
      "customer.subscription.cancelled",
      "customer.subscription.deleted",
      "subscription.deleted");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  EventType(String... names) {
    this.names = List.of(names);
  }

  /** The name that is stored. */
  public String wireName() {
    return names.get(0);
  }

  public List<String> synonyms() {
    return names.subList(1, names.size());
  }
}
