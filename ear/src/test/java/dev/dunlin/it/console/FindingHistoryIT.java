package dev.dunlin.it.console;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What an execution found stays as it was, beside how each finding stands today. */
class FindingHistoryIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);
  private final ApiClient operator = deployed().operator();
  private final Database database = Database.of(deployed());
  private final TroubledAccount trouble = new TroubledAccount(shop);

  @AfterEach
  void mend() {
    trouble.close();
  }

  @Test
  void laterExecutionsLeaveAnEarlierOnesFindingsAsTheyWere() {
    String customer = shop.api().create("/v1/customers", Map.of());
    trouble.plantBalance(customer, 5);
    JsonNode first = reconcile();
    trouble.plantBalance(customer, 7);
    JsonNode second = reconcile();

    assertThat(operator.get("/v1/job-executions/" + text(first, "id"))).isEqualTo(first);
    assertThat(second.required("findings").findValuesAsString("id"))
        .hasSize(2)
        .isEqualTo(first.required("findings").findValuesAsString("id"));
    assertThat(operator.list("/v1/findings?job_execution_id=" + text(first, "id"))).hasSize(2);
    assertThat(page(first).text())
        .contains("The difference is -$0.05", "2 need attention")
        .doesNotContain("atoms");
    assertThat(page(second).text()).contains("The difference is -$0.07");

    trouble.mendBalances();
    assertThat(page(reconcile()).text()).contains("It found nothing wrong");

    JsonNode today = operator.get("/v1/job-executions/" + text(first, "id"));
    assertThat(today.required("finding_counts")).isEqualTo(first.required("finding_counts"));
    assertThat(today.required("findings").findValuesAsString("status"))
        .containsExactly("resolved", "resolved");
    ConsoleAnswer finding = admin.get("findings/" + text(first, "findings.0.id"));
    assertThat(finding.text()).contains("A later audit no longer finds it.");
    assertThat(finding.rows()).hasSize(2);
  }

  @Test
  void aRestartShowsWhatWasFoundBeforeItAndTheFirstExecutionOffersNothingMore() {
    trouble.parkedSubscription("planted");
    String failed = trouble.failedExecution();
    ConsoleAnswer before = admin.get("/executions/" + failed);
    assertThat(before.text()).contains("It failed before it had finished");
    ConsoleAnswer staleAbandon = admin.get(before.link("Abandon"));

    String path = admin.submit(before.link("Restart"), Map.of()).expect(200).url().getPath();
    String restart = path.substring(path.indexOf("jex_"));
    trouble.await(restart, "completed");

    assertThat(admin.get(path).text())
        .contains("from before the restart", "Work parked", "1 needs attention")
        .doesNotContain("nothing wrong", "2027-0");
    ConsoleAnswer after = admin.get("/executions/" + failed);
    assertThat(after.texts("main a.button")).doesNotContain("Restart", "Abandon");
    assertThat(after.link("See how the restart went")).isEqualTo(path);
    admin.submit(staleAbandon, Map.of()).expect(409);
    assertThat(text(operator.get("/v1/job-executions/" + failed), "status", "restarted_as"))
        .isEqualTo("failed " + restart);
  }

  @Test
  void parkedWorksFindingIsResolvedByARetryThatSucceedsAndNotByOneThatFails() {
    String good = trouble.parkedSubscription("planted");
    String bad = trouble.parkedSubscription("planted");
    shop.advanceTo("2027-05-02");
    database.run("update subscription set time_zone = 'Nowhere/Land' where id = ?", bad);
    String findings = "/v1/findings?job_execution_id=" + text(reconcile(), "id");

    for (String subscription : List.of(bad, good)) {
      admin.submit("parked-work/" + subscription + "/retry", Map.of()).expect(200);
    }

    Receiver.patiently()
        .untilAsserted(
            () ->
                assertThat(table(operator.list(findings), "kind", "object_id", "status"))
                    .contains(
                        "work_parked " + good + " resolved",
                        "work_parked " + bad + " needs_attention"));
    assertThat(shop.invoices(good)).hasSize(2);
    database.run("update subscription set time_zone = 'UTC' where id = ?", bad);
  }

  @Test
  void aFindingResolvesItselfOnlyIfItsCauseHasGone() {
    String subscription = shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    String plant =
        "insert into finding (id, account_id, kind, status, object_id, message) values ('fnd_' || gen_random_uuid(), ?, ?, 'NEEDS_ATTENTION', ?, '')";
    database.run(plant, shop.id(), "inbound_event_failed", "inb_never_acted_on_" + shop.id());
    database.run(plant, shop.id(), "work_overdue", subscription);

    Receiver.patiently()
        .untilAsserted(
            () ->
                assertThat(
                        table(
                            operator.list("/v1/findings?account_id=" + shop.id()),
                            "kind",
                            "status"))
                    .containsExactlyInAnyOrder(
                        "work_overdue resolved", "inbound_event_failed needs_attention"));
  }

  @Test
  void anExecutionOfAnEarlierReleaseShowsNoCountRatherThanItsSlices() {
    JsonNode run = reconcile();
    database.run(
        "update job_run set steps = regexp_replace(steps, '\"item_count\":[0-9]+,', '', 'g') where id = ?",
        text(run, "id"));

    assertThat(page(run).rows()).anyMatch(row -> row.startsWith("Audit Completed —"));
  }

  @Test
  void anEventThatWasQueuedAgainIsRepairedOnlyOnceItHasArrived() throws IOException {
    try (Receiver receiver = Receiver.answering(500)) {
      String endpoint =
          receiver.register(
              shop,
              Map.of("retry_schedule_seconds", List.of(), "events", List.of("product.created")));
      shop.api().create("/v1/customers", Map.of());
      shop.api().create("/v1/customers", Map.of());
      shop.api().create("/v1/products", Map.of("name", "Refused"));
      Receiver.patiently()
          .until(
              () ->
                  text(
                          shop.api().get("/v1/webhook-endpoints/" + endpoint + "/deliveries"),
                          "data.0.status")
                      .equals("failed"));
      JsonNode run = reconcile();

      Receiver.patiently().until(() -> page(run).texts("tbody .badge").contains("Not arrived"));
      assertThat(page(run).text())
          .contains("had not reached 1 endpoint", "1 event not arrived", "3 events checked")
          .doesNotContain("Repaired");
      assertThat(text(run, "steps.6.name", "steps.6.read_count", "steps.6.item_count"))
          .isEqualTo("queue-missed-events 1 3");

      receiver.answer(204);
      shop.api().post("/v1/events/" + text(run, "findings.0.object_id") + "/resend", Map.of());
      Receiver.patiently()
          .untilAsserted(
              () ->
                  assertThat(page(run).text())
                      .contains("Repaired")
                      .doesNotContainIgnoringCase("not arrived"));
    }
  }

  @Test
  void retentionCountsWhatItRemovedAndLeavesFindingsAlone() {
    trouble.plantBalance(shop.api().create("/v1/customers", Map.of()), 5);
    shop.api().create("/v1/customers", Map.of());
    JsonNode found = reconcile();

    // The job takes whole seconds, and none that is still to come.
    Instant to = Instant.now().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
    Receiver.patiently().until(() -> Instant.now().isAfter(to));

    JsonNode run = shop.runJob("retention", Map.of("to", to.toString()));

    assertThat(page(run).text()).contains("2 events removed").doesNotContain("nothing wrong");
    assertThat(operator.get("/v1/job-executions/" + text(found, "id"))).isEqualTo(found);
  }

  @Test
  void anErasureMasksWhatEachExecutionSaidOfTheCustomer() {
    String subscription = trouble.parkedSubscription("Could not bill Zebedee Quillfeather");
    String customer = text(shop.subscription(subscription), "customer_id");
    shop.api().patch("/v1/customers/" + customer, Map.of("name", "Zebedee Quillfeather"));
    String path = "/v1/job-executions/" + text(reconcile(), "id");
    assertThat(text(operator.get(path), "findings.0.message")).contains("Quillfeather");

    shop.api().post("/v1/subscriptions/" + subscription + "/cancel", Map.of());
    shop.api().post("/v1/customers/" + customer + "/erase", Map.of());

    Receiver.patiently()
        .untilAsserted(
            () ->
                assertThat(text(operator.get(path), "findings.0.message"))
                    .contains("Could not bill")
                    .doesNotContain("Quillfeather"));
  }

  @Test
  void theMigrationKeepsTheExecutionThatEachFindingNamed() throws Exception {
    trouble.parkedSubscription("planted");
    JsonNode run = reconcile();
    Path root = Checkout.fromSystemProperties().root();
    String script =
        Files.readString(
            root.resolve(
                "ejb/src/main/resources/dev/dunlin/migrations/V21__finding_sightings.sql"));
    // In a schema of its own, which is rolled back.
    try (Connection copy = database.begin()) {
      Database.run(
          copy,
          """
          create schema %1$s; set local search_path = %1$s;
          create table job_run as select id from public.job_run; alter table job_run add primary key (id);
          create table finding as select * from public.finding where account_id = '%1$s'; alter table finding add primary key (id);
          insert into finding (id, kind, status, message) values ('fnd_outside', 'dispute', 'NEEDS_ATTENTION', '');
          create table password_attempts (key text);
          """
                  .formatted(shop.id())
              + script);

      assertThat(
              Database.run(
                  copy,
                  "select concat_ws(' ', job_execution_id, finding_id, message) from finding_sighting"))
          .containsExactly(text(run, "id", "findings.0.id", "findings.0.message"));
      copy.rollback();
    }
  }

  private JsonNode reconcile() {
    return shop.runJob("reconcile", Map.of());
  }

  private ConsoleAnswer page(JsonNode execution) {
    return admin.get("/executions/" + text(execution, "id")).expect(200);
  }
}
