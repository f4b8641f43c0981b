package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Pruning old events and their deliveries. */
@Order(1)
class EventRetentionIT extends WebhookFixture {
  private final Database database = Database.of(deployed());

  @Test
  void retentionRemovesOnlyWhatIsOldAndFinishedWhileEventsFlow() {
    String endpointId = text(api.get(endpoint(Map.of())), "id");
    database.run(
        """
        with events as (
          insert into event (id, account_id, livemode, created_at, type, aggregate_type, aggregate_id, actor_type, data)
          select 'evt_0' || lpad(n::text, 6, '0') || right(?, 20), ?, false, now(), 'order.placed', 'order', n, 'SYSTEM', '{}'
          from generate_series(1, 100015) n returning id, account_id, aggregate_id::int as n),
        deliveries as (
          insert into delivery (id, account_id, livemode, created_at, event_id, event_type, endpoint_id, status)
          select 'ed' || substr(id, 4), account_id, false, now(), id, 'order.placed', ?,
                 case when n % 10000 = 0 then 'PENDING' when n % 20000 = 1 and n > 1 then 'FAILED' else 'DELIVERED' end
          from events returning *),
        attempts as (
          insert into delivery_attempt (delivery_id, number, started_at, duration_ms)
          select id, 1, now(), 1 from deliveries where status = 'DELIVERED')
        insert into due_work (subject_id, kind, account_id, lane, due_at)
        select id, 'deliver', account_id, endpoint_id, now() + interval '1 day' from deliveries where status = 'PENDING'
        """,
        shop.id(), shop.id(), endpointId);

    CompletableFuture<JsonNode> pruning =
        CompletableFuture.supplyAsync(() -> shop.runJob("retention", Map.of()));
    for (int sent = 1; sent <= 20; sent++) {
      publish("a", sent);
      receiver.awaitRequests(sent);
    }
    pruning.join();

    assertThat(
            database.run(
                "select status || ' ' || count(*) from delivery where endpoint_id = ? and id < 'ed_1' group by status order by 1",
                endpointId))
        .containsExactly("FAILED 5", "PENDING 10");
    assertThat(database.run("select count(*) from event where account_id = ?", shop.id()))
        .containsExactly("35");
    assertThat(database.run("select count(*) from delivery_attempt where delivery_id < 'ed_1'"))
        .containsExactly("0");
    shop.assertSound();
  }

  @Test
  void afterPruningTheAuditHoldsForNewInvoicesAndNothingIsSentAgain() {
    endpoint(Map.of());
    String customer = shop.customer("tok_ok");
    String price = shop.monthlyPrice(1000);
    shop.subscribe(customer, price);
    patiently().until(() -> api.list("/v1/events?delivery_success=false").isEmpty());
    Instant end = Instant.now().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
    patiently().until(() -> Instant.now().isAfter(end));

    shop.runJob("retention", Map.of("to", end.toString()));

    assertThat(api.list("/v1/events")).isEmpty();
    assertThat(text(shop.runJob("reconcile", Map.of()), "finding_counts")).isEqualTo("{}");
    shop.subscribe(customer, price);
    String rename = "update event set type = ? where account_id = ? and type = ?";
    database.run(rename, "lost", shop.id(), "invoice.paid");
    JsonNode violations =
        deployed().operator().get("/v1/audit?account_id=" + shop.id()).required("violations");
    database.run(rename, "invoice.paid", shop.id(), "lost");
    assertThat(violations).hasSize(1);
    assertRefused(
        deployed()
            .operator()
            .send(
                "POST",
                "/v1/jobs/retention/executions",
                Map.of("to", end.plusSeconds(3600).toString())),
        400,
        "to");
  }
}
