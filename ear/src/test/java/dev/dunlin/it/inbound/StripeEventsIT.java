package dev.dunlin.it.inbound;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A processor's events, when it is slow or down, and when their webhooks never come. */
class StripeEventsIT extends DunlinIT {
  private static final String NEEDS_A_CALL = "charge.dispute.created";
  private static final String NEEDS_NO_CALL = "payment_intent.succeeded";
  private static final String EXECUTIONS = "/v1/job-executions/";

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient operator = deployed().operator();
  private final Database database = Database.of(deployed());
  private final StripeEvents stripe = new StripeEvents();
  private final Provider processor = stripe.connect(shop);

  @AfterEach
  void close() {
    stripe.close();
    shop.assertSound();
  }

  @Test
  void anEventIsTriedAgainUntilTheProcessorAnswers() {
    stripe.refuse(call -> true);
    assertThat(processor.post(stripe.add(NEEDS_A_CALL)).status()).isEqualTo(200);
    patiently().until(() -> only().required("failures").asInt() > 0);
    assertThat(text(only(), "status", "last_error"))
        .startsWith("pending The processor did not answer");

    stripe.refuse(call -> false);
    patiently().until(() -> text(only(), "status", "last_error").equals("processed null"));
  }

  @Test
  void afterDaysOfThatItIsShownAsFailedAndCanBeRetried() {
    stripe.refuse(call -> true);
    processor.post(stripe.add(NEEDS_A_CALL));
    database.run("update inbound_event set failures = 100 where sender_id = ?", processor.id());
    patiently().until(() -> text(only(), "status").equals("failed"));
    assertThat(table(operator.list("/v1/findings?account_id=" + shop.id()), "kind", "status"))
        .containsExactly("inbound_event_failed needs_attention");

    stripe.refuse(call -> false);
    shop.api().post("/v1/inbound-events/" + text(only(), "id") + "/retry", Map.of());
    patiently().until(() -> text(only(), "status").equals("processed"));
  }

  @Test
  void processorsThatHangHoldUpNeitherTheAnswerNorAnotherProcessor() {
    try (StripeEvents hanging = new StripeEvents()) {
      Sandbox other = Sandbox.onWallClock(deployed());
      hanging.hold(call -> true);
      Stream.generate(() -> hanging.connect(other))
          .limit(30)
          .forEach(
              slow -> assertThat(slow.post(hanging.add(NEEDS_A_CALL)).status()).isEqualTo(200));
      patiently().until(() -> hanging.calls().size() == 30);

      processor.post(stripe.add(NEEDS_A_CALL));
      patiently().until(() -> text(only(), "status").equals("processed"));
      assertThat(table(other.api().list("/v1/inbound-events"), "status", "failures"))
          .hasSize(30)
          .containsOnly("pending 0");
      hanging.release();
      patiently().until(() -> other.api().list("/v1/inbound-events?status=pending").isEmpty());
    }
  }

  @Test
  void missedEventsAreFetchedPageByPageAndActedOnOnce() {
    processor.post(stripe.add(NEEDS_NO_CALL));
    add(203);
    String missed = stripe.add(NEEDS_A_CALL);

    JsonNode run = reconcile();

    assertThat(text(run, "finding_counts", "steps.0.name", "steps.0.read_count"))
        .isEqualTo("{\"processor_event_fetched\":204} fetch-processor-events 3");
    assertThat(table(operator.list("/v1/findings?account_id=" + shop.id()), "status"))
        .containsOnly("repaired");
    assertThat(stripe.calls()).filteredOn(call -> call.startsWith("/v1/disputes/x_204")).hasSize(1);
    List<JsonNode> stored = shop.api().list("/v1/inbound-events");
    assertThat(table(stored, "status")).hasSize(205).containsOnly("processed");
    assertThat(database.run("select kind from due_work where lane = ?", processor.id())).isEmpty();

    int calls = stripe.calls().size();
    assertThat(text(processor.post(missed).json(), "duplicate")).isEqualTo("true");
    assertThat(reconcile().required("findings")).isEmpty();
    assertThat(stripe.calls()).as("it goes on from its checkpoint").hasSize(calls + 1);
    assertThat(
            ended(start(Map.of("account_id", shop.id(), "from", "2020-01-01T00:00:00Z")))
                .required("findings"))
        .isEmpty();
    assertThat(stripe.calls()).as("from reads the list again").hasSizeGreaterThan(calls + 3);
    assertThat(shop.api().list("/v1/inbound-events")).isEqualTo(stored);
  }

  @Test
  void anUnreachableProcessorIsAFindingAndItsNightIsMadeUp() {
    add(1);
    reconcile();
    add(102);
    stripe.refuse(call -> call.contains("ending_before=evt_100"));

    JsonNode run = reconcile();

    assertThat(text(run, "finding_counts"))
        .isEqualTo("{\"processor_event_fetched\":100,\"processor_unreachable\":1}");
    assertThat(
            table(
                operator.list("/v1/findings?status=needs_attention&account_id=" + shop.id()),
                "object_id"))
        .containsExactly(processor.id());
    stripe.refuse(call -> false);
    add(1);
    assertThat(text(reconcile(), "finding_counts")).isEqualTo("{\"processor_event_fetched\":3}");
    assertThat(operator.list("/v1/findings?status=needs_attention&account_id=" + shop.id()))
        .isEmpty();
  }

  @Test
  void aRunThatDiesBeforeStoringAPagesFindingsLosesNoneOfThem() {
    add(1);
    reconcile();
    add(150);
    // The job fails between acting on its second page and storing that page's findings.
    database.alter(
        "alter table finding add constraint dies check (account_id <> '"
            + shop.id()
            + "' or message not like '%evt_120 %') not valid");
    JsonNode died;
    try {
      died = ended(start(Map.of("account_id", shop.id())));
    } finally {
      database.alter("alter table finding drop constraint dies");
    }
    assertThat(text(died, "status", "finding_counts"))
        .isEqualTo("failed {\"processor_event_fetched\":100}");

    JsonNode rest = ended(operator.create(EXECUTIONS + text(died, "id") + "/restart", Map.of()));

    assertThat(text(rest, "status", "finding_counts"))
        .isEqualTo("completed {\"processor_event_fetched\":50}");
    assertThat(reconcile().required("findings")).isEmpty();
  }

  @Test
  void aFetchedEventThatCannotBeActedOnYetStaysInTheQueue() {
    stripe.add(NEEDS_A_CALL);
    stripe.refuse(call -> call.startsWith("/v1/disputes"));

    assertThat(text(reconcile(), "findings.0.kind", "findings.0.status"))
        .isEqualTo("processor_event_pending needs_attention");

    stripe.refuse(call -> false);
    database.run("update due_work set due_at = now() where lane = ?", processor.id());
    patiently().until(() -> text(only(), "status", "fetched").equals("processed true"));
  }

  private void add(int count) {
    IntStream.range(0, count).forEach(n -> stripe.add(NEEDS_NO_CALL));
  }

  private JsonNode only() {
    return shop.api().get("/v1/inbound-events").required("data").required(0);
  }

  private JsonNode reconcile() {
    JsonNode run = ended(start(Map.of("account_id", shop.id())));
    assertThat(text(run, "status")).isEqualTo("completed");
    return run;
  }

  private String start(Map<String, ?> parameters) {
    return operator.create("/v1/jobs/reconcile/executions", parameters);
  }

  private JsonNode ended(String id) {
    return patiently()
        .until(
            () -> operator.get(EXECUTIONS + id), run -> !text(run, "status").startsWith("start"));
  }
}
