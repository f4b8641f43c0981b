package dev.dunlin.it.report;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Home and the report pages. */
@Tag("browser")
class ReportPagesIT extends DunlinIT {
  private static ConsoleClient console;

  @RegisterExtension final Browser browser = new Browser();

  /** Two renewals fail on 1 February. One is recovered, and the other is still owed. */
  @BeforeAll
  static void bill() {
    Books books = Books.openedOn(deployed(), "2027-01-01");
    Sandbox shop = books.shop();
    String rate = books.create("tax-rates", "{'name':'<b>VAT</b>','percent':20}");
    shop.subscribe(shop.customer("tok_ok"), shop.price(980, "JPY", "month", 1));
    shop.subscribe(
        shop.customer("tok_ok"), shop.monthlyPrice(10_000), Map.of("tax_rate_ids", List.of(rate)));
    String recovered = books.failing(shop.monthlyPrice(1000));
    books.failing(shop.monthlyPrice(2000));
    shop.advanceTo("2027-02-02");
    shop.payWith(text(shop.subscription(recovered), "customer_id"), "tok_ok");
    shop.advanceTo("2027-02-06");
    shop.assertSound();
    console = ConsoleClient.admin(deployed()).in(shop);
  }

  @Test
  void homeShowsOneCurrencysFiguresAndWhatNeedsAPerson() {
    ConsoleAnswer home = console.get("?period=weeks_13").expect(200);

    assertThat(home.texts(".headline"))
        .containsExactly("$130.00 USD", "$280.00 USD", "$30.00 USD", "$10.00 USD");
    assertThat(home.texts(".chores li:not(.good) strong"))
        .containsExactly("1 past-due subscription");
    assertThat(console.get("").texts(".headline")).contains("$130.00 USD −13.3%");
    assertThat(console.get("?currency=jpy&period=months_12").texts(".headline"))
        .startsWith("¥980 JPY", "¥1,960 JPY");
    console.get("?currency=dollars").expect(400);
  }

  @Test
  void homeIsUpToDateAtOnceAndSaysWhatToDoFirst() {
    Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
    ConsoleClient fresh = ConsoleClient.admin(deployed()).in(shop);
    assertThat(fresh.get("").expect(200).text()).contains("Nothing has been billed yet");
    assertThat(fresh.get("reports").expect(200).text()).contains("Nothing to report yet");

    shop.subscribe(shop.customer("tok_lost_answer"), shop.monthlyPrice(500));
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(700));

    ConsoleAnswer home =
        await()
            .pollDelay(Duration.ZERO)
            .until(() -> fresh.get(""), page -> !page.text().contains("Catching up"));
    assertThat(home.texts(".headline")).startsWith("$7.00 USD");
    assertThat(home.texts(".chores li:not(.good) strong"))
        .containsExactly("1 charge of unknown outcome");
  }

  @Test
  void eachReportHasItsTableAndItsFile() {
    assertThat(console.get("reports").expect(200).text())
        .contains("Feb 2027 $130.00 — — — — — $130.00 3");
    assertThat(console.get("reports/recovery").expect(200).text())
        .contains("Retry 2 2 $30.00 $10.00 33.3% $20.00");
    assertThat(console.get("reports/aging").expect(200).text()).contains("1–30 days 1 $20.00 100%");
    assertThat(console.get("reports/tax").expect(200).text())
        .contains("<b>VAT</b> 20% $200.00 $40.00 — — $40.00");
    assertThat(console.get("reports/ledger").expect(200).text())
        .contains("Receivables — $300.00 $280.00 $20.00 Dr");
    assertThat(
            console.get("reports/mrr/csv?currency=JPY&period=this_year").expect(200).body().lines())
        .containsExactly(
            "\ufeffmonth,currency,opening,new,expansion,contraction,churn,reactivation,closing,customer_count",
            "2027-01,JPY,0,980,0,0,0,0,980,1",
            "2027-02,JPY,980,0,0,0,0,0,980,1");
    assertThat(console.get("reports/journal/csv?currency=JPY").expect(200).body().lines())
        .hasSize(11);
  }

  @Test
  void theChartsAreDrawnInABrowser() {
    console
        .openIn(browser, "")
        .shows("Monthly recurring revenue", "Needs attention")
        .assertUsable()
        .screenshot("home");
    patiently().until(() -> browser.texts(".plot canvas").size() == 4);
    browser.click("Monthly recurring revenue").shows("By month").assertUsable();
    browser.click("Ledger").shows("Trial balance").assertUsable();
  }
}
