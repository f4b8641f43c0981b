package dev.dunlin.it.report;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.TestSubscription;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * Time that is given back earns nothing. The year 2027 is paid with 36500, and it is 11 January.
 */
class EndedRevenueIT extends DunlinIT {
  private static final String PRORATED = "{'refund_option':'prorated'}";

  private final Books books = Books.openedOn(deployed(), "2027-01-01");
  private final Sandbox shop = books.shop();
  private TestSubscription story;

  @BeforeEach
  void subscribe() {
    String customer = shop.customer("tok_ok");
    story = new TestSubscription(shop, customer, shop.subscribe(customer, yearly(36_500)));
    story.on("2027-01-11");
  }

  @AfterEach
  void theBooksAreSound() {
    shop.assertSound();
  }

  @Test
  void aCancellationsCreditToTheBalanceEndsRevenueAsARefundDoes() {
    changePlan(yearly(40_000));
    story.on("2027-01-21");

    story.post("/cancel", PRORATED);

    assertAllIsEarnedInJanuary(2096);
  }

  @Test
  void soDoesTheRefundOfAPendingDowngrade() {
    story.swapTo(yearly(3650), "create_prorations");
    story.on("2027-01-21");

    story.post("/cancel", PRORATED);

    assertAllIsEarnedInJanuary(1100);
  }

  @Test
  void theRefundOfAnUpgradeEndsItsCreditAlongWithItsCharge() {
    story.swapTo(yearly(109_500), "always_invoice");

    story.post("/cancel", PRORATED);

    assertAllIsEarnedInJanuary(1000);
  }

  @Test
  void aCreditThatIsCutByARefundLeavesTheRefundedMonthsAlone() {
    books.post(
        "payments/refunds",
        "{'invoice_id':'%s','amount_atom':10000}",
        text(story.invoice(0), "id"));

    changePlan(shop.price(700, "USD", "week", 1));
    story.post("/cancel", "{}");

    Map<String, Long> earned = earnedByMonth();
    assertThat(earned).containsEntry("2027-01", 1700L);
    assertThat(earned.getOrDefault("2027-12", 0L)).isZero();
  }

  private String yearly(long atoms) {
    return shop.price(atoms, "USD", "year", 1);
  }

  private void changePlan(String price) {
    story.post(
        "/change-plan",
        "{'items':[{'price_id':'%s'}],'effective':'now','proration_behavior':'credit_unused'}",
        price);
  }

  private Map<String, Long> earnedByMonth() {
    shop.advanceTo("2028-02-01");
    Map<String, Long> earned = new TreeMap<>();
    for (JsonNode row : books.rows("ledger")) {
      if (Set.of("revenue", "refunds").contains(text(row, "ledger_account"))) {
        earned.merge(
            text(row, "month"),
            row.required("credit_atom").asLong() - row.required("debit_atom").asLong(),
            Long::sum);
      }
    }
    return earned;
  }

  /** Each line is rounded by the month, so a later month may be left with an atom. */
  private void assertAllIsEarnedInJanuary(long atoms) {
    Map<String, Long> earned = earnedByMonth();
    assertThat(earned.values().stream().mapToLong(Long::longValue).sum()).isEqualTo(atoms);
    assertThat(earned.remove("2027-01")).isBetween(atoms - 1, atoms + 1);
    assertThat(earned.values()).allSatisfy(later -> assertThat(later).isBetween(-1L, 1L));
  }
}
