package dev.dunlin.cli.trigger;

import dev.dunlin.cli.client.ApiClient;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** The objects made for one event. Methods return an object's path, which ends in its id. */
final class TriggerFixture {
  private final ApiClient api;
  private final List<String> ids = new ArrayList<>();

  /** Makes this fixture's cards differ from all others, since a card may get only one trial. */
  private final String card = ":" + UUID.randomUUID();

  TriggerFixture(ApiClient api) {
    this.api = api;
  }

  static String id(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Others may be using the account at the same time. */
  boolean caused(JsonNode event) {
    String text = event.toString();
    return ids.stream().anyMatch(text::contains);
  }

  String create(String collection, Map<String, ?> fields) {
    String id = api.create("/v1/" + collection, fields);
    ids.add(id);
    return "/v1/" + collection + "/" + id;
  }

  void act(String path, String action) {
    act(path, action, Map.of());
  }

  void act(String path, String action, Map<String, ?> fields) {
    api.post(path + "/" + action, fields);
  }

  void change(String path) {
    change(path, Map.of("metadata", Map.of("changed_by", "dunlin trigger")));
  }

  void change(String path, Map<String, ?> fields) {
    api.patch(path, fields);
  }

  void delete(String path) {
    api.delete(path);
  }

  String customer() {
    return create("customers", Map.of("name", "Trigger Example Ltd"));
  }

  String method(String customer, String token) {
    return create("payment-methods", Map.of("customer_id", id(customer), "token", token + card));
  }

  String payer(String token) {
    String customer = customer();
    method(customer, token);
    return customer;
  }

  String product() {
    return create("products", Map.of("name", "Triggered plan"));
  }

  String price(int atoms) {
    return create(
        "prices",
        Map.of(
            "product_id",
            id(product()),
            "currency",
            "USD",
            "unit_amount_atom",
            atoms,
            "billing_interval",
            "month"));
  }

  List<?> items(int atoms) {
    return List.of(Map.of("price_id", id(price(atoms))));
  }

  String subscription(String token, Map<String, ?> fields) {
    return create(
        "subscriptions",
        with(fields, Map.of("customer_id", id(payer(token)), "items", items(2000))));
  }

  String subscription(String token) {
    return subscription(token, Map.of());
  }

  /** A trial may start up to a minute ago, so one can be over already, and its renewal due. */
  void renewal(String token) throws InterruptedException {
    Instant now = now();
    String subscription =
        subscription(
            token,
            Map.of(
                "trial_start",
                now.minusSeconds(2).toString(),
                "trial_end",
                now.minusSeconds(1).toString()));
    String invoices = "/v1/invoices?subscription_id=" + id(subscription);
    Trigger.await(
        "the renewal's invoice",
        () -> api.list(invoices).stream().anyMatch(TriggerFixture::isRenewal));
    // Unless the account finalizes at once, which it may be doing now.
    api.list(invoices).stream()
        .filter(TriggerFixture::isRenewal)
        .forEach(
            invoice ->
                api.send(
                    "POST",
                    "/v1/invoices/" + invoice.required("id").asString() + "/finalize",
                    Map.of()));
  }

  String item(String customer) {
    return create(
        "invoice-items",
        Map.of(
            "customer_id",
            id(customer),
            "amount_atom",
            1500,
            "currency",
            "USD",
            "description",
            "Setup"));
  }

  String draft(Map<String, ?> fields) {
    String customer = payer("tok_ok");
    item(customer);
    return create("invoices", with(fields, Map.of("customer_id", id(customer), "currency", "USD")));
  }

  String openInvoice(int netDays) {
    String invoice = draft(Map.of("collection_method", "send_invoice", "net_d", netDays));
    act(invoice, "finalize");
    return invoice;
  }

  /** It is overdue a second after it is due. */
  void overdueInvoice() {
    requireRunningClock("invoice.overdue");
    openInvoice(0);
  }

  String latestInvoice(String subscription) {
    return "/v1/invoices/" + api.get(subscription).required("latest_invoice_id").asString();
  }

  /** Plays the customer, at the API's own address rather than the public one. */
  void payOnPage(String checkout) {
    String url = api.get(checkout).required("url").asString();
    api.withHeader("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", url.substring(url.lastIndexOf("/checkout?")), "card=tok_ok");
  }

  void refundedInvoice() {
    create("payments/refunds", Map.of("invoice_id", id(latestInvoice(subscription("tok_ok")))));
  }

  /** The answer is not needed, and is a 402 for a payment that is meant to be declined. */
  void payment(String token) {
    api.send("POST", "/v1/payment-intents", paymentFields(token));
  }

  String authorization() {
    return create(
        "payment-intents", with(Map.of("capture_method", "manual"), paymentFields("tok_ok")));
  }

  /** The notice comes some days before a renewal, so that is put those days and a moment away. */
  void upcomingRenewal() {
    int days = api.get("/v1/account").required("upcoming_invoice_days").asInt();
    if (days == 0) {
      throw Trigger.cannot("invoice.upcoming", "the account's upcoming_invoice_days is 0");
    }
    requireRunningClock("invoice.upcoming");
    String subscription = subscription("tok_ok");
    Instant renewal = now().plus(Duration.ofDays(days)).plusSeconds(3);
    act(subscription, "reschedule-billing", Map.of("next_billing_date", renewal.toString()));
  }

  void secondTrial() {
    if (!api.get("/v1/account").required("one_trial_per_card").asBoolean()) {
      throw Trigger.cannot("subscription.trial_blocked", "the account's one_trial_per_card is off");
    }
    subscription("tok_ok", Map.of("trial_period_days", 14));
    subscription("tok_ok", Map.of("trial_period_days", 14));
  }

  private Map<String, ?> paymentFields(String token) {
    return Map.of("customer_id", id(payer(token)), "amount_atom", 2500, "currency", "USD");
  }

  private void requireRunningClock(String type) {
    if (api.get("/v1/test-clock").required("frozen").asBoolean()) {
      throw Trigger.cannot(type, "it needs time to pass, and this sandbox's clock is frozen");
    }
  }

  Instant now() {
    return Instant.parse(api.get("/v1/test-clock").required("now").asString());
  }

  private static boolean isRenewal(JsonNode invoice) {
    return invoice.required("total_amount_atom").asLong() > 0;
  }

  private static Map<String, ?> with(Map<String, ?> fields, Map<String, ?> more) {
    Map<String, Object> all = new HashMap<>(fields);
    all.putAll(more);
    return all;
  }
}
