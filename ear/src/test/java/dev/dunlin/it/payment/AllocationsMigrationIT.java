package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.Database;
import dev.dunlin.it.billing.TestSubscription;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Migration 19, run on temporary copies of an account's rows, from which its columns are dropped.
 */
class AllocationsMigrationIT extends MoneyFixture {
  private static final String FILE =
      "ejb/src/main/resources/dev/dunlin/migrations/V19__allocations.sql";
  private static final List<String> TABLES =
      List.of(
          "charge",
          "refund",
          "credit_note",
          "invoice",
          "payment_method",
          "subscription",
          "due_work",
          "event",
          "finding");

  @Test
  void itFillsInWhatDunlinWrites() throws Exception {
    String subscription = declinedInMay();
    String late = gateway.lastCharge().key();
    shop.api().post(pathOfLatest(subscription) + "/pay", Map.of("paid_out_of_band", true));
    turns(late, "succeeded");
    refund("charge_id", late, Map.of("amount_atom", 250));
    turns(text(credit(firstInvoice(subscription), 100, "refund"), "refund_id"), "failed");
    refund("invoice_id", text(firstInvoice(subscription), "id"), Map.of("amount_atom", 100));
    turns(text(credit(firstInvoice(subscription), 50, "refund"), "refund_id"), "failed");
    credit(firstInvoice(subscription), 70, "refund");
    shop.advanceTo("2027-06-01T01:00");
    shop.api().post(pathOfLatest(subscription) + "/void", Map.of());
    assertThat(table(shop.invoices(subscription), "status", "balance_applied_atom"))
        .containsExactly("paid 0", "paid 0", "void 750");
    String filledIn =
        """
        select concat_ws(' ', id, surplus_atom, surplus_claimed_atom) from charge
        union all select concat_ws(' ', id, surplus_atom) from refund
        union all select concat_ws(' ', id, refund_status) from credit_note
        union all select concat_ws(' ', id, source, source_id, amount_atom, made_at, reversed)
        from invoice, json_to_recordset(allocations::json) made (source text, source_id text, amount_atom bigint, at text, reversed_at text),
          lateral (select case when at ~ '^\\d+$' then to_timestamp(at::bigint) else at::timestamptz end as made_at,
                          reversed_at is not null as reversed) times
        """;

    try (Connection copy = copy()) {
      List<String> written = Database.run(copy, filledIn);

      migrate(copy);

      assertThat(Database.run(copy, filledIn))
          .contains(late + " 1000 250")
          .containsExactlyInAnyOrderElementsOf(written);
    }
  }

  @Test
  void itFlagsEachBookingWhoseItemsHaveChangedSince() throws Exception {
    String dearer = shop.monthlyPrice(2400);
    TestSubscription inItsFirstPhase = subscribe();
    schedule(inItsFirstPhase, dearer);
    shop.advanceTo("2027-05-02");
    TestSubscription changedBefore = subscribe();
    TestSubscription booked = subscribe();
    TestSubscription scheduled = subscribe();
    addSeat(changedBefore);
    changedBefore.changePlan(dearer, "period_end");
    booked.changePlan(dearer, "period_end");
    schedule(scheduled, dearer);
    List.of(booked, scheduled, subscribe()).forEach(AllocationsMigrationIT::addSeat);

    try (Connection copy = copy()) {
      migrate(copy);

      assertThat(
              Database.run(
                  copy, "select object_id from finding where kind = 'booking_is_outdated'"))
          .containsExactlyInAnyOrder(booked.id(), scheduled.id());
    }
  }

  @Test
  void itMakesTheNoticeOfAPausesEndDue() throws Exception {
    TestSubscription paused = subscribe();
    paused.post("/pause", "{'pause_for_cycles':2}");
    subscribe();

    try (Connection copy = copy()) {
      migrate(copy);

      assertThat(
              Database.run(
                  copy,
                  "select id from subscription join due_work on subject_id = id where due_at = upcoming_notice_at and due_at = created_at"))
          .containsExactly(paused.id());
    }
  }

  private TestSubscription subscribe() {
    String id = renewingWith("ok", 2000);
    return new TestSubscription(shop, customerOf(id), id);
  }

  private static void schedule(TestSubscription story, String price) {
    String phase = "{'items':[{'price_id':'%s'}],'billing_cycles':1}".formatted(price);
    assertThat(story.send("PUT", "/schedule", "{'phases':[%s,%s]}", phase, phase).status())
        .isEqualTo(200);
  }

  private static void addSeat(TestSubscription story) {
    story.patch("/items", "{'items':[{'id':'%s','quantity':2}]}", story.item());
  }

  private Connection copy() throws Exception {
    Connection copy = Database.of(deployed()).begin();
    try (Statement sql = copy.createStatement()) {
      for (String table : TABLES) {
        sql.execute(
            "create temporary table %1$s as select * from public.%1$s where account_id = '%2$s'"
                .formatted(table, shop.id()));
      }
    }
    return copy;
  }

  private static void migrate(Connection copy) throws Exception {
    try (Statement sql = copy.createStatement()) {
      sql.execute(
          """
          alter table charge drop surplus_atom, drop surplus_claimed_atom, drop return_count;
          alter table refund drop surplus_atom;
          alter table payment_method drop given_on, drop given_for;
          alter table credit_note drop refund_status;
          alter table subscription drop announced_invoice_at;
          alter table finding drop accepted;
          alter table invoice drop allocations
          """);
      sql.execute(Files.readString(Checkout.fromSystemProperties().root().resolve(FILE)));
    }
  }
}
