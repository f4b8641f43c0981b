package dev.dunlin.cli.trigger;

import java.util.HashMap;
import java.util.Map;

/** How each type of event is caused, or why it cannot be. */
final class Recipes {
  /** Calls the API until the event has happened, or is about to. */
  interface Recipe {
    void play(TriggerFixture fixture) throws InterruptedException;
  }

  private static final String OK = "tok_ok";
  private static final String DECLINED = "tok_insufficient_funds";

  private final Map<String, Recipe> recipes = new HashMap<>();
  private final Map<String, String> reasons = new HashMap<>();

  Recipes() {
    customersAndCatalog();
    payments();
    invoices();
    subscriptions();
    checkouts();
    discountsAndTax();
    impossible(
        "an authorization expires only after days; authorize a payment and advance the test clock",
        "payment.expired");
    impossible(
        "only a processor reports a dispute, and the sandbox processor never does",
        "dispute.created",
        "dispute.updated");
    impossible("the sandbox processor never fails a refund", "refund.failed");
    impossible(
        "it needs an endpoint whose receiver keeps failing",
        "webhook_endpoint.failing",
        "webhook_endpoint.disabled");
    impossible(
        "it goes to one endpoint only; send it with POST /v1/webhook-endpoints/{id}/test",
        "webhook_endpoint.test");
  }

  Recipe of(String type) {
    Recipe recipe = recipes.get(type);
    if (recipe == null) {
      throw Trigger.cannot(
          type, reasons.getOrDefault(type, "this version of the command has no way to cause it"));
    }
    return recipe;
  }

  private void customersAndCatalog() {
    add(TriggerFixture::customer, "customer.created");
    add(fixture -> fixture.change(fixture.customer()), "customer.updated");
    add(fixture -> fixture.delete(fixture.customer()), "customer.deleted");
    add(fixture -> fixture.payer(OK), "payment_method.attached");
    add(
        fixture -> fixture.delete(fixture.method(fixture.customer(), OK)),
        "payment_method.detached");
    add(TriggerFixture::product, "product.created");
    add(fixture -> fixture.change(fixture.product()), "product.updated");
    add(fixture -> fixture.delete(fixture.product()), "product.deleted");
    add(fixture -> fixture.delete(fixture.price(2000)), "price.deleted");
    add(MandateRecipes::depleted, "allowance.depleted");
    add(MandateRecipes::lowered, "subscription.cap_updated");
    add(MandateRecipes::expiring, "allowance.expiring");
    add(fixture -> fixture.price(2000), "price.created");
    add(fixture -> fixture.change(fixture.price(2000)), "price.updated");
  }

  private void payments() {
    add(
        fixture -> fixture.payment(OK),
        "payment.succeeded",
        "payment_intent.created",
        "payment_intent.succeeded");
    add(fixture -> fixture.payment(DECLINED), "payment.failed", "payment_intent.payment_failed");
    add(fixture -> fixture.payment("tok_pending"), "payment_intent.processing");
    add(fixture -> fixture.payment("tok_requires_action"), "payment_intent.requires_action");
    add(
        TriggerFixture::authorization,
        "payment.authorized",
        "payment_intent.amount_capturable_updated");
    add(fixture -> fixture.act(fixture.authorization(), "capture"), "payment.captured");
    add(
        fixture -> fixture.act(fixture.authorization(), "cancel"),
        "payment.cancelled",
        "payment_intent.canceled");
    add(
        TriggerFixture::refundedInvoice,
        "refund.created",
        "refund.updated",
        "payment.refunded",
        "invoice.refunded");
  }

  private void invoices() {
    add(fixture -> fixture.item(fixture.customer()), "invoice_item.created");
    add(fixture -> fixture.delete(fixture.item(fixture.customer())), "invoice_item.deleted");
    add(fixture -> fixture.draft(Map.of()), "invoice.created");
    add(fixture -> fixture.change(fixture.draft(Map.of())), "invoice.updated");
    add(fixture -> fixture.delete(fixture.draft(Map.of())), "invoice.deleted");
    add(fixture -> fixture.openInvoice(30), "invoice.finalized");
    add(TriggerFixture::overdueInvoice, "invoice.overdue");
    add(fixture -> fixture.act(fixture.openInvoice(30), "void"), "invoice.voided");
    add(
        fixture -> fixture.act(fixture.openInvoice(30), "mark-uncollectible"),
        "invoice.marked_uncollectible");
    add(fixture -> fixture.subscription(OK), "invoice.paid");
    add(fixture -> fixture.subscription("tok_requires_action"), "invoice.payment_action_required");
    add(TriggerFixture::upcomingRenewal, "invoice.upcoming");
  }

  private void subscriptions() {
    add(fixture -> fixture.subscription(OK), "subscription.created", "subscription.activated");
    add(fixture -> fixture.change(fixture.subscription(OK)), "subscription.updated");
    add(fixture -> fixture.renewal(OK), "subscription.renewed", "subscription.trial_ended");
    add(
        fixture -> fixture.renewal(DECLINED),
        "subscription.payment_failed",
        "subscription.past_due",
        "invoice.payment_failed");
    add(
        fixture -> fixture.subscription(OK, Map.of("trial_period_days", 2)),
        "subscription.trial_will_end",
        "subscription.trial_started");
    add(TriggerFixture::secondTrial, "subscription.trial_blocked");
    add(fixture -> changePlan(fixture, "period_end"), "subscription.plan_change_scheduled");
    add(fixture -> changePlan(fixture, "now"), "subscription.plan_changed");
    add(Recipes::paused, "subscription.paused");
    add(fixture -> fixture.act(paused(fixture), "resume"), "subscription.resumed");
    add(fixture -> fixture.act(fixture.subscription(OK), "cancel"), "subscription.cancelled");
  }

  private void discountsAndTax() {
    add(Recipes::coupon, "coupon.created");
    add(fixture -> fixture.change(coupon(fixture)), "coupon.updated");
    add(fixture -> fixture.delete(coupon(fixture)), "coupon.deleted");
    add(Recipes::promotionCode, "promotion_code.created");
    add(fixture -> fixture.change(promotionCode(fixture)), "promotion_code.updated");
    add(
        fixture -> discounted(fixture, OK),
        "coupon.redeemed",
        "customer.discount.created",
        "customer.discount.deleted");
    add(
        fixture -> fixture.act(fixture.latestInvoice(discounted(fixture, DECLINED)), "void"),
        "customer.discount.updated");
    add(Recipes::taxRate, "tax_rate.created");
    add(fixture -> fixture.change(taxRate(fixture)), "tax_rate.updated");
    add(Recipes::creditNote, "credit_note.created");
    add(fixture -> fixture.change(creditNote(fixture)), "credit_note.updated");
  }

  private static String coupon(TriggerFixture fixture) {
    return fixture.create("coupons", Map.of("name", "Triggered sale", "percent_off", 20));
  }

  private static String promotionCode(TriggerFixture fixture) {
    return fixture.create(
        "promotion-codes", Map.of("coupon_id", TriggerFixture.id(coupon(fixture))));
  }

  private static String discounted(TriggerFixture fixture, String token) {
    return fixture.subscription(token, Map.of("coupon_id", TriggerFixture.id(coupon(fixture))));
  }

  private static String taxRate(TriggerFixture fixture) {
    return fixture.create("tax-rates", Map.of("name", "Triggered tax", "percent", 20));
  }

  private static String creditNote(TriggerFixture fixture) {
    return fixture.create(
        "credit-notes", Map.of("invoice_id", TriggerFixture.id(fixture.openInvoice(30))));
  }

  private void checkouts() {
    add(Recipes::checkout, "checkout.session.created");
    add(fixture -> fixture.change(checkout(fixture)), "checkout.session.updated");
    add(fixture -> fixture.payOnPage(checkout(fixture)), "checkout.session.completed");
    add(fixture -> fixture.act(checkout(fixture), "cancel"), "checkout.session.cancelled");
    add(fixture -> fixture.act(checkout(fixture), "expire"), "checkout.session.expired");
  }

  private static String checkout(TriggerFixture fixture) {
    return fixture.create(
        "checkout/sessions",
        Map.of(
            "customer_id",
            TriggerFixture.id(fixture.payer(OK)),
            "line_items",
            fixture.items(2000)));
  }

  private static void changePlan(TriggerFixture fixture, String effective) {
    fixture.act(
        fixture.subscription(OK),
        "change-plan",
        Map.of("items", fixture.items(5000), "effective", effective));
  }

  private static String paused(TriggerFixture fixture) {
    String subscription = fixture.subscription(OK);
    fixture.act(subscription, "pause", Map.of("pause_behavior", "pause_immediately"));
    return subscription;
  }

  private void add(Recipe recipe, String... types) {
    for (String type : types) {
      recipes.put(type, recipe);
    }
  }

  private void impossible(String reason, String... types) {
    for (String type : types) {
      reasons.put(type, reason);
    }
  }
}
