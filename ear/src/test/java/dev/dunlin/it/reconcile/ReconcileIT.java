package dev.dunlin.it.reconcile;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.sql.Connection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ReconcileIT extends DunlinIT {
  private static final String START = "/v1/jobs/reconcile/executions";
  private static final String EXECUTIONS = "/v1/job-executions/";

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient operator = deployed().operator();
  private final Database database = Database.of(deployed());

  @Test
  void aLostAnswerIsSettledWithOneChargeAndASecondRunChangesNothing() {
    String subscription = subscribeAndLoseTheAnswer(shop);
    Sandbox bystander = Sandbox.frozenAt(deployed(), "2027-01-01");
    String untouched = subscribeAndLoseTheAnswer(bystander);
    assertThat(table(shop.charges(subscription), "status")).containsExactly("pending");

    JsonNode run = reconcile(Map.of());

    assertThat(text(run, "finding_counts")).isEqualTo("{\"charge_settled\":1}");
    assertThat(run.required("steps").findValuesAsString("name"))
        .containsExactly(
            "fetch-processor-events",
            "settle-charges",
            "settle-refunds",
            "compare-charges",
            "compare-refunds",
            "find-overdue-work",
            "queue-missed-events",
            "audit");
    assertThat(table(shop.invoices(subscription), "status", "paid_amount_atom"))
        .containsExactly("paid 5000");
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
    assertThat(table(bystander.charges(untouched), "status")).containsExactly("pending");
    List<JsonNode> events = shop.api().list("/v1/events");
    assertThat(reconcile(Map.of()).required("findings")).isEmpty();
    assertThat(shop.api().list("/v1/events")).isEqualTo(events);
    assertThat(
            database.run(
                "select amount_atom || ' in ' || calls from sandbox_charge where account_id = ?",
                shop.id()))
        .containsExactly("5000 in 1");
    shop.assertSound();
  }

  @Test
  void eventsThatAnEndpointMissedAreQueuedOnceAndWithinTheWindow() throws IOException {
    try (Receiver receiver = Receiver.answering(204)) {
      product("Before the endpoint");
      String endpoint = disabledEndpoint(receiver);
      product("January");
      shop.api().create("/v1/customers", Map.of("name", "Not subscribed to"));
      shop.advanceTo("2027-02-01");
      product("February");
      shop.api().patch(endpoint, Map.of("status", "enabled"));

      assertThat(text(reconcile(Map.of("from", "2027-01-15T00:00:00Z")), "finding_counts"))
          .isEqualTo("{\"event_queued\":1}");
      receiver.awaitRequests(1);
      assertThat(reconcile(Map.of("to", "2027-01-01T00:00:00Z")).required("findings")).isEmpty();
      assertThat(text(reconcile(Map.of()), "finding_counts")).isEqualTo("{\"event_queued\":1}");
      assertThat(reconcile(Map.of()).required("findings")).isEmpty();
      assertThat(receiver.awaitRequests(2))
          .map(webhook -> text(webhook.json(), "data.object.name"))
          .containsExactly("February", "January");
    }
  }

  @Test
  void aDeliveryThatRanOutOfRetriesGetsAnotherRoundButNotEveryNight() throws IOException {
    try (Receiver receiver = Receiver.answering(500)) {
      String deliveries =
          "/v1/webhook-endpoints/"
              + receiver.register(shop, Map.of("retry_schedule_seconds", List.of()))
              + "/deliveries";
      product("Refused");
      patiently().until(() -> text(shop.api().get(deliveries), "data.0.attempt_count").equals("1"));

      assertThat(text(reconcile(Map.of()), "finding_counts")).isEqualTo("{\"event_queued\":1}");
      patiently().until(() -> text(shop.api().get(deliveries), "data.0.attempt_count").equals("2"));
      assertThat(reconcile(Map.of()).required("findings")).isEmpty();
    }
  }

  @Test
  void aStoppedRunRestartsFromItsCheckpoint() throws Exception {
    try (Receiver receiver = Receiver.answering(204);
        Connection blocker = database.begin()) {
      String endpoint = disabledEndpoint(receiver);
      List<String> names = List.of("A", "B", "C", "D", "E");
      names.forEach(this::product);
      String second = text(shop.events("product.created").get(1), "id");
      // Each missed event now heads a slice of 1,000.
      database.run(
          """
          insert into event (id, account_id, livemode, created_at, type, aggregate_type, aggregate_id, actor_type, data)
          select id || n, account_id, livemode, created_at, 'product.updated', aggregate_type, aggregate_id, actor_type, data
          from event, generate_series(1, 999) n where account_id = ?
          """,
          shop.id());
      String endpointId = text(shop.api().patch(endpoint, Map.of("status", "enabled")), "id");
      // The job waits for this uncommitted row when it comes to the second slice.
      String pid =
          Database.run(
                  blocker,
                  """
          insert into delivery (id, account_id, livemode, created_at, event_id, event_type, endpoint_id)
          values ('blocker', '', false, now(), ?, '', ?) returning pg_backend_pid()
          """,
                  second,
                  endpointId)
              .get(0);
      String first = operator.create(START, Map.of("account_id", shop.id()));
      patiently().until(() -> !database.blockedBy(pid).isEmpty());
      assertThat(operator.send("POST", EXECUTIONS + first + "/restart", null).status())
          .isEqualTo(409);

      operator.post(EXECUTIONS + first + "/stop", Map.of());
      blocker.rollback();
      JsonNode stopped = ended(first);
      int done = stopped.requiredAt("/finding_counts/event_queued").asInt();
      assertThat(text(stopped, "status")).isEqualTo("stopped");
      assertThat(done).as("WildFly takes one more chunk before it stops").isBetween(2, 3);
      JsonNode rest = ended(operator.create(EXECUTIONS + first + "/restart", Map.of()));

      assertThat(text(rest, "status", "finding_counts", "steps.0.name", "steps.0.read_count"))
          .isEqualTo(
              "completed {\"event_queued\":%1$d} queue-missed-events %1$d", names.size() - done);
      assertThat(receiver.awaitRequests(5))
          .map(webhook -> text(webhook.json(), "data.object.name"))
          .containsExactlyInAnyOrderElementsOf(names);
      assertThat(operator.send("POST", EXECUTIONS + first + "/restart", null).status())
          .isEqualTo(409);
    }
  }

  @Test
  void aBrokenInvariantIsAFindingForAPerson() {
    String customer = shop.api().create("/v1/customers", Map.of());
    database.run("update customer set balances = '{\"USD\":5}' where id = ?", customer);
    try {
      assertThat(
              table(
                  reconcile(Map.of()).required("findings").valueStream().toList(),
                  "kind",
                  "status",
                  "object_id"))
          .containsExactlyInAnyOrder(
              "balances_match_invoices needs_attention " + customer,
              "money_is_conserved needs_attention " + customer);
      assertThat(operator.list("/v1/findings?status=needs_attention&account_id=" + shop.id()))
          .hasSize(2);
    } finally {
      database.run("update customer set balances = null where id = ?", customer);
    }
  }

  @Test
  void anAcceptedFindingStaysAwayUntilItsDifferenceChanges() {
    String customer = shop.api().create("/v1/customers", Map.of());
    String plant = "update customer set balances = ? where id = ?";
    database.run(plant, "{\"USD\":5}", customer);
    try {
      for (JsonNode finding : reconcile(Map.of()).required("findings")) {
        operator.post("/v1/findings/" + text(finding, "id") + "/resolve", Map.of("accepted", true));
      }
      assertThat(reconcile(Map.of()).required("findings")).isEmpty();

      database.run(plant, "{\"USD\":7}", customer);

      assertThat(reconcile(Map.of()).required("findings").findValuesAsString("message"))
          .singleElement()
          .asString()
          .endsWith("The difference is -7 atoms of USD.");
    } finally {
      database.run("update customer set balances = null where id = ?", customer);
    }
  }

  @Test
  void requestsThatMakeNoSenseAreRefused() {
    String done = EXECUTIONS + text(reconcile(Map.of()), "id");

    assertThat(table(operator.list("/v1/jobs"), "name")).containsExactly("reconcile", "retention");
    assertThat(operator.send("POST", done + "/stop", null).status()).isEqualTo(409);
    assertThat(operator.send("POST", done + "/restart", null).status()).isEqualTo(409);
    assertThat(operator.send("POST", "/v1/jobs/unknown/executions", null).status()).isEqualTo(404);
    assertRefused(operator.send("POST", START, Map.of("account_id", "acc_x")), 404, "account_id");
    assertRefused(operator.send("POST", START, Map.of("from", 2, "to", 1)), 400, "to");
  }

  /** The engine's own look-up is put off, so that only the job can settle the charge. */
  static String subscribeAndLoseTheAnswer(Sandbox account) {
    String subscription =
        account.subscribe(account.customer("tok_lost_answer"), account.monthlyPrice(5000));
    assertThat(
            Database.of(account.dunlin())
                .run(
                    "update due_work set due_at = due_at + interval '1 day' where account_id = ? and kind = 'look_up_charge' returning kind",
                    account.id()))
        .hasSize(1);
    return subscription;
  }

  private String disabledEndpoint(Receiver receiver) {
    return "/v1/webhook-endpoints/"
        + receiver.register(
            shop, Map.of("status", "disabled", "events", List.of("product.created")));
  }

  private void product(String name) {
    shop.api().create("/v1/products", Map.of("name", name));
  }

  private JsonNode reconcile(Map<String, ?> window) {
    Map<String, Object> parameters = new HashMap<>(window);
    parameters.put("account_id", shop.id());
    JsonNode run = ended(operator.create(START, parameters));
    assertThat(text(run, "status")).isEqualTo("completed");
    return run;
  }

  private JsonNode ended(String id) {
    return patiently()
        .until(
            () -> operator.get(EXECUTIONS + id),
            run -> Set.of("completed", "stopped", "failed").contains(text(run, "status")));
  }
}
