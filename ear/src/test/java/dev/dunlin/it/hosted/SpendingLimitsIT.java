package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.console.ConsoleClient;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A subscription of 1000 a month, whose mandate allows one charge of that much. */
class SpendingLimitsIT extends HostedFixture {
  private final String customer = create("customers", "{'email':'ap@example.com'}");
  private final String card = shop.payWith(customer, "tok_ok");
  private final String mandate =
      create("mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':1000}", customer);
  private final String subscription =
      shop.subscribe(customer, monthly("Team", 1000), Map.of("mandate_id", mandate));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cap_amount_atom | 900                  | limit for one charge           | cap    | 10
      budget_atom     | 900                  | limit for one billing period   | budget | 10
      max_amount_atom | 1900                 | limit for all charges together | total  | 30
      expires_at      | 2027-04-20T00:00:00Z | has expired                    | until  | 2027-12-31
      """)
  void theEmailLeadsToTheLimitAndRaisingItCollects(
      String limit, String value, String cause, String field, String raised) {
    lower(limit, limit.equals("expires_at") ? value : Long.valueOf(value));
    shop.advanceTo("2027-05-02");
    assertThat(latestEmail())
        .contains("stopped by your spending limits", cause)
        .doesNotContain("Update payment method");

    Tab page = tab(emailedLink("Change spending limits"));
    assertThat(page.text()).contains(cause);
    assertThat(page.hasForm()).isFalse();
    Tab limits = page.click("Change spending limits");
    assertThat(limits.text()).contains("is waiting for $10.00 USD");

    assertThat(limits.press("Save limits and pay", field, raised).text())
        .contains("Your limits are saved", "all paid up");
    assertThat(table(shop.charges(subscription), "status", "payment_method_id"))
        .containsExactly("succeeded " + card, "succeeded " + card);
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
  }

  @Test
  void theEmailsLinkChangesLimitsOnlyWhileTheyHoldUpAPayment() {
    String spare =
        create("mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':5}", customer);
    lower("cap_amount_atom", 900);
    shop.advanceTo("2027-05-02");
    String link = emailedLink("Change spending limits");
    Tab limits = tab(below(link, "/limits/" + mandate));
    limits.press("Save limits", "cap", "10");

    assertThat(limits.press("Save limits", "cap", "500").text()).contains("out of date");
    post(below(link, "/limits/" + spare), "cap=500");

    assertThat(table(shop.oldestFirst("/v1/mandates"), "cap_amount_atom"))
        .containsExactly("1000", "5");
  }

  @Test
  void theInvoicePageOffersNoCardAndLeadsToTheLimitsOnlyFromAPageThatMay() {
    lower("cap_amount_atom", 900);
    shop.advanceTo("2027-05-02");

    Tab emailed = tab(emailedLink("View invoice"));
    Tab forbidden = tab(portal(customer, ",'features':['invoices']")).click("INV-000002");

    for (Tab page : List.of(emailed, forbidden)) {
      assertThat(page.text()).contains("beyond your spending limit");
      assertThat(page.answer().body()).doesNotContain("<form", "/limits/");
    }
    Tab saved =
        tab(portal(customer, ""))
            .click("INV-000002")
            .click("Change spending limits")
            .press("Save limits", "cap", "10");
    assertThat(saved.text()).contains("Your limits are saved").doesNotContain("could not collect");
    assertThat(tab(emailed.url()).text())
        .contains("Paid on 2 May")
        .doesNotContain("spending limit");
  }

  @Test
  void aRaiseThatIsTooSmallCollectsNothingAndANewCardIsNotCharged() {
    lower("cap_amount_atom", 800);
    shop.advanceTo("2027-05-02");

    limitsPage().press("Save limits", "cap", "9");
    Tab cards = tab(below(portal(customer, ""), "/payment-method"));

    assertThat(cards.text()).doesNotContain("and pay");
    assertThat(cards.press("Save").text())
        .contains("Your payment method is saved", "could not collect");
    assertThat(text(api.get("/v1/mandates/" + mandate), "cap_amount_atom")).isEqualTo("900");
    assertThat(charges()).containsExactly("succeeded 1000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2027-04-10", "2027-05-01T00:30"})
  void aLimitBelowTheNextInvoiceIsSavedOnlyAfterAWarning(String time) {
    shop.advanceTo(time);

    Tab warned = limitsPage().press("Save limits", "cap", "9.99");

    assertThat(warned.text()).contains("is for $10.00 USD, on 1 May 2027", "would not be paid");
    assertThat(text(api.get("/v1/mandates/" + mandate), "cap_amount_atom")).isEqualTo("1000");
    assertThat(warned.press("Save limits").text()).contains("Your limits are saved");
    assertThat(limitsPage().text()).contains("would not be paid");
  }

  @Test
  void theConsoleNamesTheNextInvoiceAndWarnsOfALimitBelowIt() {
    ConsoleClient console = ConsoleClient.admin(deployed()).in(shop);
    String page = "mandates/" + mandate;
    assertThat(console.get(page).text()).doesNotContain("would not be paid");
    assertThat(console.get(page + "/lower").text()).contains("The next invoice is for $10.00 USD");

    assertThat(console.submit(page + "/lower", Map.of("cap_amount_atom", "9")).text())
        .contains("more than the limit for one charge, so it would not be paid");
  }

  @Test
  void aFormThatWasOpenAcrossARenewalCollectsNothingThatItDidNotName() {
    lower("cap_amount_atom", 900);
    shop.advanceTo("2027-05-01T00:30");
    Tab before = limitsPage();
    shop.advanceTo("2027-05-01T01:15");

    Tab told = before.press("Save limits", "cap", "10");

    assertThat(told.text()).contains("More is owed", "is waiting for $10.00 USD");
    assertThat(charges()).hasSize(1);
    told.press("Save limits and pay");
    assertThat(charges()).containsExactly("succeeded 1000", "succeeded 1000");
  }

  @Test
  void theFormWritesOnlyWhatWasChangedAndShowsAClash() {
    Tab first = limitsPage();
    lower("budget_atom", 5000);
    first.press("Save limits", "cap", "40");
    assertThat(text(api.get("/v1/mandates/" + mandate), "cap_amount_atom", "budget_atom"))
        .isEqualTo("4000 5000");

    Tab clash = first.press("Save limits", "cap", "30");

    assertThat(clash.text()).contains("was set to 40.00 while the page was open");
    clash.press("Save limits");
    assertThat(text(api.get("/v1/mandates/" + mandate), "cap_amount_atom", "budget_atom"))
        .isEqualTo("3000 5000");
  }

  private Tab limitsPage() {
    return tab(below(portal(customer, ""), "/limits/" + mandate));
  }

  private void lower(String limit, Object value) {
    api.patch("/v1/mandates/" + mandate, Map.of(limit, value));
  }
}
