package dev.dunlin.event;

import java.util.List;

/** Dunlin's own event types, each with the names that other products give the same fact. */
public enum EventType {
  CUSTOMER_CREATED("customer.created"),
  CUSTOMER_UPDATED("customer.updated"),
  CUSTOMER_DELETED("customer.deleted"),
  PAYMENT_METHOD_ATTACHED("payment_method.attached", "payment.vaulted"),
  PAYMENT_METHOD_DETACHED("payment_method.detached"),
  PRODUCT_CREATED("product.created"),
  PRODUCT_UPDATED("product.updated"),
  PRICE_CREATED("price.created"),
  PRICE_UPDATED("price.updated"),
  PAYMENT_SUCCEEDED("payment.succeeded", "payment.completed"),
  PAYMENT_FAILED("payment.failed"),
  PAYMENT_REFUNDED("payment.refunded"),
  REFUND_CREATED("refund.created"),
  REFUND_UPDATED("refund.updated"),
  REFUND_FAILED("refund.failed"),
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
  SUBSCRIPTION_CREATED("subscription.created", "customer.subscription.created"),
  SUBSCRIPTION_UPDATED("subscription.updated", "customer.subscription.updated"),
  SUBSCRIPTION_ACTIVATED("subscription.activated"),
  SUBSCRIPTION_RENEWED("subscription.renewed", "subscription.charge_succeeded"),
  SUBSCRIPTION_PAYMENT_FAILED("subscription.payment_failed"),
  SUBSCRIPTION_PAST_DUE("subscription.past_due"),
  SUBSCRIPTION_TRIAL_WILL_END(
      "subscription.trial_will_end", "customer.subscription.trial_will_end"),
  SUBSCRIPTION_TRIAL_BLOCKED("subscription.trial_blocked"),
  SUBSCRIPTION_PLAN_CHANGE_SCHEDULED("subscription.plan_change_scheduled"),
  SUBSCRIPTION_PLAN_CHANGED("subscription.plan_changed"),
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
