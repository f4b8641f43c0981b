package dev.dunlin.it.api.routes;

import static dev.dunlin.it.Fields.text;
import static java.util.Objects.requireNonNull;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.api.Operation;
import dev.dunlin.it.webhook.Receiver;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Real objects that belong together, each made when {@code objects.txt} is first asked for it. */
final class ExampleObjects {
  /** Names that are not objects of an account. */
  static final Set<String> PLAIN =
      Set.of("url", "host", "bus", "secret", "unique", "stripe_customer");

  private static final Map<String, String> RECIPES =
      Request.linesOf("objects.txt").stream()
          .map(line -> line.split(" +", 2))
          .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));

  private final RouteFixture fixture;
  private final Sandbox shop;
  private final Map<String, String> made = new HashMap<>();

  ExampleObjects(RouteFixture fixture, Sandbox shop) {
    this.fixture = fixture;
    this.shop = shop;
  }

  Sandbox shop() {
    return shop;
  }

  ApiClient clientFor(Operation route) {
    return route.isForOperator() ? fixture.dunlin.operator() : shop.api();
  }

  /** Fills the request in, and sends it with the right key. */
  ApiResponse send(Operation route, Request request) {
    return send(clientFor(route), request);
  }

  ApiResponse send(ApiClient client, Request request) {
    Request filled = request.filled(this::get);
    return client.send(filled.method(), filled.target(), filled.body());
  }

  String get(String name) {
    if (name.equals("unique")) {
      return UUID.randomUUID().toString().substring(0, 8);
    }
    if (!made.containsKey(name)) {
      made.put(name, make(name));
    }
    return requireNonNull(made.get(name));
  }

  private String make(String name) {
    return switch (name) {
      case "url" -> fixture.listener.url();
      case "host" -> URI.create(get("url")).getAuthority();
      case "bus" -> String.valueOf(fixture.bus.settings().get("endpoint_url"));
      case "secret" -> Secrets.webhookSecret();
      case "gateway" -> fixture.gateway.connect(shop, Map.of());
      case "stripe" ->
          shop.api()
              .create(
                  "/v1/processors",
                  Map.of(
                      "kind",
                      "stripe",
                      "url",
                      fixture.stripe.url(),
                      "api_key",
                      FakeStripe.API_KEY,
                      "webhook_secret",
                      FakeStripe.WEBHOOK_SECRET));
      case "stripe_customer" -> fixture.stripe.customers().create();
      case "stripe_card" -> fixture.stripe.customers().card("authentication_required");
      case "notifier" -> disputeACharge();
      case "disputer" -> after("notifier", "customer");
      case "import" -> ended(shop.api(), "/v1/imports/", get("started_import"));
      case "job_execution" ->
          ended(fixture.dunlin.operator(), "/v1/job-executions/", get("started_job"));
      case "parked" ->
          plant(
              "update due_work set parked_at = now(), last_error = 'Planted' where subject_id = ? returning subject_id",
              get("subscription"));
      case "finding" ->
          plant(
              "insert into finding (id, account_id, kind, status, object_id, message) select 'fnd' || substr(id, 4), account_id, 'planted', 'NEEDS_ATTENTION', id, 'Planted' from customer where id = ? returning id",
              get("customer"));
      default -> follow(requireNonNull(RECIPES.get(name), "objects.txt has no " + name));
    };
  }

  private String follow(String recipe) {
    String[] parts = recipe.split(" -> ");
    String pointer = parts.length == 1 ? "/id" : parts[1];
    Request request = Request.parse(parts[0]);
    Operation route = fixture.contract.routeOf(request);
    Supplier<JsonNode> attempt =
        () -> {
          ApiResponse answer = send(route, request);
          if (!answer.succeeded()) {
            throw new AssertionError(recipe + " was answered with " + answer.body());
          }
          return answer.json().at(pointer);
        };
    JsonNode value = attempt.get();
    if (!value.isString() && route.isRead()) {
      value = Receiver.patiently().alias(recipe).until(attempt::get, JsonNode::isString);
    }
    if (!value.isString()) {
      throw new AssertionError("The answer has nothing at " + pointer + ": " + recipe);
    }
    return value.asString();
  }

  private String disputeACharge() {
    Map<String, String> dispute =
        Map.of("id", get("unique"), "status", "open", "reason", "fraudulent");
    fixture.gateway.notify(
        get("unique"), "dispute.updated", get("gateway_charge"), Map.of("dispute", dispute));
    return get("gateway");
  }

  private String after(String first, String wanted) {
    get(first);
    return get(wanted);
  }

  private static String ended(ApiClient client, String collection, String id) {
    Receiver.patiently()
        .until(() -> text(client.get(collection + id), "status").equals("completed"));
    return id;
  }

  private String plant(String sql, String id) {
    return Database.of(fixture.dunlin).run(sql, id).get(0);
  }
}
