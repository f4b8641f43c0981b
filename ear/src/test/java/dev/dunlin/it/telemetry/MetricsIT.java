package dev.dunlin.it.telemetry;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The server is shared, so counters are compared with what they were before. */
class MetricsIT extends CollectorFixture {
  private static final String SANDBOX = "livemode=false";

  @Test
  void billingIsCountedAndItsDeliveriesAreTimed() throws Exception {
    MetricsExport before = metrics();
    String price = shop.monthlyPrice(1000);
    List<String> customers = Stream.generate(() -> shop.customer("tok_ok")).limit(3).toList();
    customers.forEach(customer -> shop.subscribe(customer, price));
    String card =
        text(shop.api().get("/v1/customers/" + customers.get(0)), "default_payment_method_id");
    shop.payWith(customers.get(0), "tok_insufficient_funds");
    shop.api().delete("/v1/payment-methods/" + card);

    try (Receiver receiver = Receiver.answering(204);
        Receiver broken = Receiver.answering(500)) {
      String endpoint = receiver.register(shop, Map.of("events", List.of("subscription.renewed")));
      broken.register(
          shop,
          Map.of(
              "events", List.of("subscription.renewed"), "retry_schedule_seconds", List.of(3600)));
      shop.advanceTo("2027-05-01T01:00");
      patiently()
          .until(
              () ->
                  count("delivery where attempt_count = 1 and account_id = '" + shop.id() + "'")
                      == 4);
      assertThat(runReconcile()).isEqualTo("completed");
      MetricsExport after = metrics();

      assertThat(rise(before, after, "dunlin.renewals", SANDBOX)).isEqualTo(2);
      assertThat(rise(before, after, "dunlin.payments", SANDBOX, "outcome=succeeded")).isEqualTo(5);
      assertThat(rise(before, after, "dunlin.payments", SANDBOX, "outcome=failed")).isEqualTo(1);
      assertThat(rise(before, after, "dunlin.delivery.attempts", SANDBOX, "outcome=delivered"))
          .isEqualTo(2);
      // Other tests leave deliveries that go on failing.
      assertThat(rise(before, after, "dunlin.delivery.attempts", SANDBOX, "outcome=retrying"))
          .isGreaterThanOrEqualTo(2);
      assertThat(
              rise(before, after, "dunlin.job.executions", "name=reconcile", "outcome=completed"))
          .isEqualTo(1);
      assertThat(timed(before, after, "dunlin.job.duration", "name=reconcile")).isEqualTo(1);
      assertThat(
              timed(
                  before,
                  after,
                  "dunlin.request.duration",
                  "method=POST",
                  "route=/v1/subscriptions",
                  "status=201"))
          .isEqualTo(3);
      assertThat(timed(before, after, "dunlin.delivery.duration")).isGreaterThanOrEqualTo(4);
      assertThat(timed(before, after, "dunlin.delivery.latency")).isEqualTo(2);
      assertThat(after.sum("dunlin.delivery.latency") - before.sum("dunlin.delivery.latency"))
          .isCloseTo(storedLatencyMillis(endpoint), within(5L));
      assertThat(after.names().stream().filter(name -> name.startsWith("dunlin.")))
          .containsExactlyInAnyOrderElementsOf(documented());
    }
  }

  @Test
  void whatDoesNotCommitIsNotCountedAndShowsAsParkedWorkAndAFailedJob() throws Exception {
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    MetricsExport before = metrics();

    try (Receiver receiver = Receiver.answering(204);
        RefusedDeliveries refused = RefusedDeliveries.of(database, shop.id())) {
      receiver.register(shop, Map.of("events", List.of("payment.succeeded")));
      shop.advanceTo("2027-05-01T01:00");
      assertThat(refused.parkedKinds()).containsExactly("send_charge");
      assertThat(runReconcile()).isEqualTo("failed");
    }
    MetricsExport after = metrics();

    assertThat(rise(before, after, "dunlin.payments", "outcome=succeeded")).isZero();
    assertThat(rise(before, after, "dunlin.renewals")).isZero();
    assertThat(rise(before, after, "dunlin.work.parked", "kind=send_charge")).isEqualTo(1);
    assertThat(rise(before, after, "dunlin.job.executions", "name=reconcile", "outcome=failed"))
        .isEqualTo(1);
    assertThat(rise(before, after, "dunlin.job.executions", "name=reconcile", "outcome=completed"))
        .isZero();
    assertThat(ServerLog.linesWith(shop.id()))
        .filteredOn(line -> line.message().startsWith("send_charge failed"))
        .hasSize(3)
        .allSatisfy(
            line ->
                assertThat(
                        List.of(
                            line.field("work"), line.field("account_id"), line.field("request_id")))
                    .containsExactly("send_charge", shop.id(), ""));
    assertThat(
            awaitSpan("work send_charge", "dunlin.account_id=" + shop.id())
                .getStatus()
                .getCode()
                .name())
        .isEqualTo("STATUS_CODE_ERROR");

    String charge =
        database
            .run(
                "select subject_id from due_work where account_id = ? and parked_at is not null",
                shop.id())
            .get(0);
    deployed().operator().post("/v1/parked-work/" + charge + "/retry", Map.of());
    awaitMetrics(
        now -> {
          assertThat(rise(before, now, "dunlin.payments", "outcome=succeeded")).isEqualTo(1);
          assertThat(rise(before, now, "dunlin.renewals")).isEqualTo(1);
          assertThat(rise(before, now, "dunlin.work.parked", "kind=send_charge")).isZero();
        });
  }

  @Test
  void gaugesShowWhatIsLateUnknownAndWaiting() throws Exception {
    Sandbox running = Sandbox.onWallClock(deployed());
    shop.subscribe(shop.customer("tok_lost_answer"), shop.monthlyPrice(1000));
    // The lease keeps the rows from being worked, as if a node hung on them.
    String plant =
        """
        insert into due_work (subject_id, kind, account_id, lane, due_at, leased_until)
        select 'planted_' || gen_random_uuid(), 'mandate_expiry', id, id, now() + ?::interval, now() + interval '1 day'
        from account where id = ?
        """;
    try (Receiver broken = Receiver.answering(500)) {
      database.run(plant, "-2 hours", running.id());
      database.run(plant, "-1 hour", running.id());
      database.run(plant, "1 hour", running.id());
      database.run(plant, "-1 year", shop.id());
      database.run(plant, "-1 day", running.id());
      database.run(
          "update due_work set due_at = 'epoch' where account_id = ? and due_at < now() - interval '3 hours'",
          running.id());
      broken.register(running, Map.of("retry_schedule_seconds", List.of(3600)));
      running.monthlyPrice(1000);
      broken.awaitRequests(1);

      awaitMetrics(
          now -> {
            assertThat(now.value("dunlin.work.lag", "kind=mandate_expiry")).isBetween(7200L, 7800L);
            assertThat(now.value("dunlin.work.due", "kind=mandate_expiry")).isEqualTo(3);
            assertThat(now.value("dunlin.charges.unknown"))
                .isPositive()
                .isEqualTo(count("charge where status = 'PENDING' and unanswered_calls > 0"));
            assertThat(now.value("dunlin.delivery.backlog"))
                .isPositive()
                .isEqualTo(
                    count(
                        "delivery where id in (select subject_id from due_work where parked_at is null union select delivery_id from delivery_line where not released)"));
          });
      database.run(
          "insert into finding (id, account_id, kind, status, object_id, message) values (?, ?, 'planted', 'NEEDS_ATTENTION', ?, '')",
          "fnd" + shop.id().substring(3),
          shop.id(),
          shop.id());
      awaitMetrics(
          now ->
              assertThat(now.value("dunlin.findings.open"))
                  .isPositive()
                  .isEqualTo(count("finding where status = 'NEEDS_ATTENTION'")));
    } finally {
      database.run("delete from due_work where subject_id like 'planted%'");
      database.run("delete from finding where kind = 'planted'");
    }
    awaitMetrics(now -> assertThat(now.value("dunlin.work.lag", "kind=mandate_expiry")).isZero());
  }

  private long count(String rows) {
    return Long.parseLong(database.run("select count(*) from " + rows).get(0));
  }

  /** A delivery's id begins with the microsecond that it was made in, in base 32. */
  private long storedLatencyMillis(String endpoint) {
    long millis = 0;
    for (String id : database.run("select id from delivery where endpoint_id = ?", endpoint)) {
      long madeMicros =
          id.substring(3, 14)
              .chars()
              .asLongStream()
              .reduce(
                  0,
                  (sum, digit) ->
                      sum * 32 + "0123456789abcdefghjkmnpqrstvwxyz".indexOf((int) digit));
      String arrived =
          "select (extract(epoch from started_at) * 1000 + duration_ms)::bigint from delivery_attempt where delivery_id = ?";
      millis += Long.parseLong(database.run(arrived, id).get(0)) - madeMicros / 1000;
    }
    return millis;
  }

  private static List<String> documented() throws IOException {
    Path page = Checkout.fromSystemProperties().root().resolve("docs/operate/monitoring.md");
    return Pattern.compile("(?m)^\\| `(dunlin\\.[a-z.]+)`")
        .matcher(Files.readString(page))
        .results()
        .map(row -> row.group(1))
        .toList();
  }

  private static long rise(
      MetricsExport before, MetricsExport after, String name, String... attributes) {
    return after.value(name, attributes) - before.value(name, attributes);
  }

  private static long timed(
      MetricsExport before, MetricsExport after, String name, String... attributes) {
    return after.count(name, attributes) - before.count(name, attributes);
  }
}
