package dev.dunlin.cli.trigger;

import java.util.HashMap;
import java.util.Map;

/** How each type of event is caused, or why it cannot be. */
final class Recipes {
  /** Calls the API until the event has happened, or is about to. */
  interface Recipe {
    void play(Scene scene) throws InterruptedException;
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
    add(Scene::customer, "customer.created");
    add(scene -> scene.change(scene.customer()), "customer.updated");
    add(scene -> scene.delete(scene.customer()), "customer.deleted");
    add(scene -> scene.payer(OK), "payment_method.attached");
    add(scene -> scene.delete(scene.method(scene.customer(), OK)), "payment_method.detached");
    add(Scene::product, "product.created");
    add(scene -> scene.change(scene.product()), "product.updated");
    add(scene -> scene.delete(scene.product()), "product.deleted");
    add(scene -> scene.delete(scene.price(2000)), "price.deleted");
    add(MandateRecipes::depleted, "allowance.depleted");
    add(MandateRecipes::lowered, "subscription.cap_updated");
    add(MandateRecipes::expiring, "allowance.expiring");
    add(scene -> scene.price(2000), "price.created");
    add(scene -> scene.change(scene.price(2000)), "price.updated");
  }

  private void payments() {
    add(
        scene -> scene.payment(OK),
        "payment.succeeded",
        "payment_intent.created",
        "payment_intent.succeeded");
    add(scene -> scene.payment(DECLINED), "payment.failed", "payment_intent.payment_failed");
    add(scene -> scene.payment("tok_pending"), "payment_intent.processing");
    add(scene -> scene.payment("tok_requires_action"), "payment_intent.requires_action");
    add(Scene::authorization, "payment.authorized", "payment_intent.amount_capturable_updated");
    add(scene -> scene.act(scene.authorization(), "capture"), "payment.captured");
    add(
        scene -> scene.act(scene.authorization(), "cancel"),
        "payment.cancelled",
        "payment_intent.canceled");
    add(
        Scene::refundedInvoice,
        "refund.created",
        "refund.updated",
        "payment.refunded",
        "invoice.refunded");
  }

  private void invoices() {
    add(scene -> scene.item(scene.customer()), "invoice_item.created");
    add(scene -> scene.delete(scene.item(scene.customer())), "invoice_item.deleted");
    add(scene -> scene.draft(Map.of()), "invoice.created");
    add(scene -> scene.change(scene.draft(Map.of())), "invoice.updated");
    add(scene -> scene.delete(scene.draft(Map.of())), "invoice.deleted");
    add(scene -> scene.openInvoice(30), "invoice.finalized");
    add(Scene::overdueInvoice, "invoice.overdue");
    add(scene -> scene.act(scene.openInvoice(30), "void"), "invoice.voided");
    add(
        scene -> scene.act(scene.openInvoice(30), "mark-uncollectible"),
        "invoice.marked_uncollectible");
    add(scene -> scene.subscription(OK), "invoice.paid");
    add(scene -> scene.subscription("tok_requires_action"), "invoice.payment_action_required");
    add(Scene::upcomingRenewal, "invoice.upcoming");
  }

  private void subscriptions() {
    add(scene -> scene.subscription(OK), "subscription.created", "subscription.activated");
    add(scene -> scene.change(scene.subscription(OK)), "subscription.updated");
    add(scene -> scene.renewal(OK), "subscription.renewed", "subscription.trial_ended");
    add(
        scene -> scene.renewal(DECLINED),
        "subscription.payment_failed",
        "subscription.past_due",
        "invoice.payment_failed");
    add(
        scene -> scene.subscription(OK, Map.of("trial_period_days", 2)),
        "subscription.trial_will_end",
        "subscription.trial_started");
    add(Scene::secondTrial, "subscription.trial_blocked");
    add(scene -> changePlan(scene, "period_end"), "subscription.plan_change_scheduled");
    add(scene -> changePlan(scene, "now"), "subscription.plan_changed");
    add(Recipes::paused, "subscription.paused");
    add(scene -> scene.act(paused(scene), "resume"), "subscription.resumed");
    add(scene -> scene.act(scene.subscription(OK), "cancel"), "subscription.cancelled");
  }

  private void discountsAndTax() {
    add(Recipes::coupon, "coupon.created");
    add(scene -> scene.change(coupon(scene)), "coupon.updated");
    add(scene -> scene.delete(coupon(scene)), "coupon.deleted");
    add(Recipes::promotionCode, "promotion_code.created");
    add(scene -> scene.change(promotionCode(scene)), "promotion_code.updated");
    add(
        scene -> discounted(scene, OK),
        "coupon.redeemed",
        "customer.discount.created",
        "customer.discount.deleted");
    add(
        scene -> scene.act(scene.latestInvoice(discounted(scene, DECLINED)), "void"),
        "customer.discount.updated");
    add(Recipes::taxRate, "tax_rate.created");
    add(scene -> scene.change(taxRate(scene)), "tax_rate.updated");
    add(Recipes::creditNote, "credit_note.created");
    add(scene -> scene.change(creditNote(scene)), "credit_note.updated");
  }

  private static String coupon(Scene scene) {
    return scene.create("coupons", Map.of("name", "Triggered sale", "percent_off", 20));
  }

  private static String promotionCode(Scene scene) {
    return scene.create("promotion-codes", Map.of("coupon_id", Scene.id(coupon(scene))));
  }

  private static String discounted(Scene scene, String token) {
    return scene.subscription(token, Map.of("coupon_id", Scene.id(coupon(scene))));
  }

  private static String taxRate(Scene scene) {
    return scene.create("tax-rates", Map.of("name", "Triggered tax", "percent", 20));
  }

  private static String creditNote(Scene scene) {
    return scene.create("credit-notes", Map.of("invoice_id", Scene.id(scene.openInvoice(30))));
  }

  private void checkouts() {
    add(Recipes::checkout, "checkout.session.created");
    add(scene -> scene.change(checkout(scene)), "checkout.session.updated");
    add(scene -> scene.payOnPage(checkout(scene)), "checkout.session.completed");
    add(scene -> scene.act(checkout(scene), "cancel"), "checkout.session.cancelled");
    add(scene -> scene.act(checkout(scene), "expire"), "checkout.session.expired");
  }

  private static String checkout(Scene scene) {
    return scene.create(
        "checkout/sessions",
        Map.of("customer_id", Scene.id(scene.payer(OK)), "line_items", scene.items(2000)));
  }

  private static void changePlan(Scene scene, String effective) {
    scene.act(
        scene.subscription(OK),
        "change-plan",
        Map.of("items", scene.items(5000), "effective", effective));
  }

  private static String paused(Scene scene) {
    String subscription = scene.subscription(OK);
    scene.act(subscription, "pause", Map.of("pause_behavior", "pause_immediately"));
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
