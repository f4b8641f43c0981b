package dev.dunlin.it.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Pins the SQL of a renewal batch and of a sign-up, so that a query for each row cannot creep in.
 */
@RunsAlone
class StatementsIT extends BillingFixture {
  /** A power of two, which the driver sends as one insert. */
  private static final int BATCH = 32;

  @Test
  void aBatchTakesAFixedNumberOfQueriesAndWritesEachRowOnce() throws IOException {
    Sandbox shop = shop("2027-01-01");
    String price = shop.monthlyPrice(1000);
    for (int i = 0; i < BATCH; i++) {
      shop.subscribe(shop.customer("tok_ok"), price);
    }
    shop.advanceTo("2027-01-31T23:59");

    StatementLog log;
    try (Receiver receiver = Receiver.answering(204)) {
      receiver.register(shop, Map.of());
      log = StatementLog.of(Database.of(deployed()), () -> shop.advanceTo("2027-02-01T01:00"));
    }

    assertThat(log.transactionWith("insert invoice", shop.id()))
        .containsExactlyInAnyOrder(
            "1 select customer",
            "2 set local",
            "1 delete due_work",
            "1 select subscription",
            "1 select account",
            "1 select price",
            "1 select product",
            "1 select invoice_item",
            "1 insert invoice",
            "32 update subscription",
            "1 select webhook_endpoint",
            "1 insert event",
            "1 insert delivery",
            "1 insert due_work");
    assertThat(log.transactionWith("insert charge", shop.id()))
        .containsExactlyInAnyOrder(
            "1 select customer",
            "2 set local",
            "1 delete due_work",
            "1 select invoice",
            "1 select account",
            "1 insert invoice_counter",
            "1 select payment_method",
            "1 select processor",
            "1 insert payment_intent",
            "1 insert charge",
            "32 update invoice",
            "1 select webhook_endpoint",
            "1 insert event",
            "1 insert delivery",
            "1 insert report_change",
            "1 insert due_work");
    assertThat(log.transactionWith("update charge", shop.id()))
        .containsExactlyInAnyOrder(
            "1 select customer",
            "2 set local",
            "1 delete due_work",
            "1 select charge",
            "1 select payment_intent",
            "1 select invoice",
            "1 select subscription",
            "1 select account",
            "32 update charge",
            "32 update payment_intent",
            "32 update invoice",
            "32 update subscription",
            "1 update email",
            "1 select webhook_endpoint",
            "1 insert event",
            "1 insert delivery",
            "1 insert report_change",
            "1 insert due_work");
  }

  @Test
  void aSignUpTakesAFixedNumberOfStatements() throws IOException {
    Sandbox shop = shop("2027-01-01");
    String price = shop.monthlyPrice(1000);

    StatementLog log =
        StatementLog.of(
            Database.of(deployed()), () -> shop.subscribe(shop.customer("tok_ok"), price));

    assertThat(log.transactionWith("insert customer", shop.id()))
        .containsExactlyInAnyOrder(
            "1 select account", "1 insert customer", "1 select webhook_endpoint", "1 insert event");
    assertThat(log.transactionWith("insert payment_method", shop.id()))
        .containsExactlyInAnyOrder(
            "1 select account",
            "1 select customer",
            "1 select processor",
            "1 select invoice",
            "1 insert payment_method",
            "1 update customer",
            "1 select webhook_endpoint",
            "1 insert event",
            "1 insert report_change");
    assertThat(log.transactionWith("insert subscription", shop.id()))
        .containsExactlyInAnyOrder(
            "1 select account",
            "1 select customer",
            "1 select price",
            "1 select product",
            "1 select payment_method",
            "1 select processor",
            "1 select invoice_item",
            "1 insert subscription",
            "1 insert invoice_counter",
            "1 insert invoice",
            "1 insert payment_intent",
            "1 insert charge",
            "1 select webhook_endpoint",
            "1 insert event",
            "1 insert report_change",
            "1 insert due_work");
    assertThat(log.transactionWith("update charge", shop.id()))
        .containsExactlyInAnyOrder(
            "1 select account",
            "1 select customer",
            "1 select charge",
            "1 select payment_intent",
            "1 select invoice",
            "1 select subscription",
            "1 select checkout_session",
            "1 update charge",
            "1 update payment_intent",
            "1 update invoice",
            "1 update subscription",
            "1 update email",
            "1 select webhook_endpoint",
            "1 select payment_webhook",
            "1 insert event",
            "1 insert report_change",
            "1 insert due_work",
            "1 delete due_work");
  }
}
