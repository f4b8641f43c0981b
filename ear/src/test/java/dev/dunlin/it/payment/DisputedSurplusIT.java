package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.Database;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Money that a customer paid twice goes back once, whether by their balance or by their bank. */
class DisputedSurplusIT extends MoneyFixture {
  private static final String MIGRATION =
      "ejb/src/main/resources/dev/dunlin/migrations/V27__disputed_surplus.sql";

  private final String subscription = declinedInMay();
  private final String late = gateway.lastCharge().key();

  @Test
  void aLostDisputeOfADuplicateChargeCostsNoRevenueAndPaysForNothing() {
    payTwice();

    dispute(late, 1000, "open");
    assertThat(balanceOf(subscription)).isZero();
    assertThat(refund("charge_id", late, Map.of()).status()).isEqualTo(409);
    shop.assertSound();
    dispute(late, 1000, "lost");

    assertThat(journal("dispute"))
        .containsExactly("2027-05-01 customer_balances 1000 0", "2027-05-01 cash 0 1000");
    assertThat(junePaidByCardAndBalance()).isEqualTo("1000 0");
  }

  @Test
  void aDisputeThatIsWonPutsTheSurplusBackOnce() {
    payTwice();
    dispute(late, 1000, "open");

    dispute(late, 1000, "won");
    dispute(late, 1000, "won");
    noticesAreProcessed();

    assertThat(balanceOf(subscription)).isEqualTo(1000);
    assertThat(journal("dispute")).isEmpty();
    assertThat(junePaidByCardAndBalance()).isEqualTo("0 1000");
  }

  @Test
  void onlyWhatExceedsTheSurplusCountsAgainstTheInvoice() {
    String invoice = text(latestInvoice(subscription), "id");
    credit(latestInvoice(subscription), 300, "balance");
    turns(late, "succeeded");

    dispute(late, 400, "lost");

    assertThat(balanceOf(subscription)).isZero();
    assertThat(journal("dispute"))
        .containsExactlyInAnyOrder(
            "2027-05-01 cash 0 400",
            "2027-05-01 customer_balances 300 0",
            "2027-05-01 disputes 100 0");
    assertThat(text(refund("invoice_id", invoice, Map.of()).json(), "amount_atom"))
        .isEqualTo("600");
  }

  @Test
  void aSurplusThatWasSpentIsNotBilledAgain() {
    payTwice();
    assertThat(junePaidByCardAndBalance()).isEqualTo("0 1000");

    dispute(late, 1000, "lost");

    assertThat(balanceOf(subscription)).isZero();
    assertThat(journal("dispute"))
        .containsExactlyInAnyOrder("2027-06-02 cash 0 1000", "2027-06-02 disputes 1000 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "lost"})
  void aSurplusThatOneDisputeLetsGoIsTakenByAnother(String second) {
    payTwice();
    dispute(late, "first", 1000, "open");
    dispute(late, "second", 700, second);
    shop.assertSound();

    dispute(late, "first", 1000, "won");
    dispute(late, "second", 700, "lost");

    assertThat(balanceOf(subscription)).isEqualTo(300);
    assertThat(costOfDisputes()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "lost"})
  void aRefundThatFailsLeavesItsSurplusToTheDispute(String status) {
    payTwice();
    gateway.startRefundsAs("pending");
    String refund = text(refund("charge_id", late, Map.of()).json(), "id");
    dispute(late, 1000, status);
    shop.assertSound();

    turns(refund, "failed");
    dispute(late, 1000, "lost");

    assertThat(balanceOf(subscription)).isZero();
    assertThat(costOfDisputes()).isZero();
  }

  @Test
  void aDisputeThatOvertakesItsChargesSuccessTakesTheSurplusWhenThatComes() {
    shop.api().post(pathOfLatest(subscription) + "/pay", Map.of("paid_out_of_band", true));
    dispute(late, 1000, "open");

    turns(late, "succeeded");
    assertThat(balanceOf(subscription)).isZero();
    shop.assertSound();

    dispute(late, 1000, "won");
    assertThat(balanceOf(subscription)).isEqualTo(1000);
  }

  @Test
  void theUpgradeFlagsAnEarlierDisputeOfASurplusAndNoOther() throws Exception {
    payTwice();
    dispute(late, 1000, "lost");
    dispute(text(shop.charges(subscription).get(0), "id"), 1000, "lost");

    try (Connection copy = Database.of(deployed()).begin();
        Statement sql = copy.createStatement()) {
      for (String table : List.of("charge", "dispute", "finding")) {
        sql.execute(
            "create temporary table %1$s as select * from public.%1$s where account_id = '%2$s'"
                .formatted(table, shop.id()));
      }
      sql.execute(
          "alter table charge drop surplus_disputed_atom; alter table dispute drop surplus_atom");
      sql.execute(Files.readString(Checkout.fromSystemProperties().root().resolve(MIGRATION)));

      assertThat(
              Database.run(
                  copy,
                  "select charge_id from finding join dispute on dispute.id = object_id where kind = 'disputed_surplus'"))
          .containsExactly(late);
    }
  }

  private long costOfDisputes() {
    shop.assertSound();
    return shop.api()
        .get("/v1/reports/journal")
        .required("data")
        .valueStream()
        .filter(row -> text(row, "ledger_account").equals("disputes"))
        .mapToLong(
            row -> row.required("debit_atom").asLong() - row.required("credit_atom").asLong())
        .sum();
  }

  private void payTwice() {
    shop.api().post(pathOfLatest(subscription) + "/pay", Map.of("paid_out_of_band", true));
    turns(late, "succeeded");
    assertThat(balanceOf(subscription)).isEqualTo(1000);
  }

  private String junePaidByCardAndBalance() {
    gateway.payWith(shop, customerOf(subscription), "ok");
    shop.advanceTo("2027-06-02");
    return text(latestInvoice(subscription), "paid_amount_atom", "balance_applied_atom");
  }
}
