package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The dunning email's page, the invoice page and the portal agree on what is owed. */
class UnpaidInvoicesIT extends MethodsFixture {
  private String link = "";
  private String invoice = "";

  @BeforeEach
  void failTheRenewal() {
    own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
    link = emailedLink("Update payment method");
    invoice = "/v1/invoices/" + text(shop.invoices(subscription).get(1), "id");
  }

  @Test
  void anInvoiceThatTheMerchantHasWrittenOffIsUnpaidAndCanBePaidOnItsPage() {
    api.post(invoice + "/mark-uncollectible", "{}");

    Tab page = tab(link);
    assertThat(page.text())
        .contains("You have an unpaid invoice", "$10.00 USD")
        .doesNotContain("paid up");
    assertThat(page.hasForm()).isFalse();
    assertThat(List.of(badges(link), badges(renewalPage()), badges(portal(customer, ""))))
        .allMatch(shown -> shown.contains("Unpaid"));

    page.click("Invoice INV-000002").press("Pay $10.00", "card", "tok_ok");
    assertThat(tab(link).text()).contains("all paid up");
  }

  @Test
  void anInvoiceThatDunningHasWrittenOffIsUnpaidAndANewCardPaysIt() {
    shop.advanceTo("2027-05-30");

    assertThat(text(api.get(invoice), "status")).isEqualTo("uncollectible");
    assertThat(List.of(badges(renewalPage()), badges(portal(customer, ""))))
        .allMatch(shown -> shown.contains("Unpaid"));
    assertThat(tab(link).text()).contains("Save and pay $10.00 USD", "stays cancelled");
  }

  @Test
  void nothingIsOwedForAVoidInvoice() {
    api.post(invoice + "/void", "{}");

    assertThat(tab(link).text()).contains("all paid up");
    assertThat(tab(renewalPage()).hasForm()).isFalse();
    assertThat(List.of(badges(renewalPage()), badges(portal(customer, ""))))
        .allMatch(shown -> shown.contains("Void"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/void", "/mark-uncollectible"})
  void aPageThatWasLeftOpenSaysThatItChargedNothing(String closing) {
    Tab before = tab(link);
    api.post(invoice + closing, "{}");

    assertThat(before.press("Save and pay").text()).contains("nothing more was charged");
  }

  @Test
  void payingForASubscriptionThatTheMerchantHasCancelledIsNotTakenToRestartIt() {
    Tab before = tab(link);
    List<String> earlier = charges();
    api.post("/v1/subscriptions/" + subscription + "/cancel", Map.of("refund_option", "none"));

    assertThat(List.of(before.press("Save and pay"), tab(link), tab(renewalPage())))
        .allSatisfy(page -> assertThat(page.text()).contains("stays cancelled", "ay $10.00 USD"));
    assertThat(charges()).isEqualTo(earlier);
  }

  @Test
  void aSentInvoiceIsListedButNotChargedToTheNewCard() {
    JsonNode sent = sentInvoice(customer, "USD");
    Tab page = tab(link);
    assertThat(page.text()).contains("Also unpaid", "$15.00 USD");

    assertThat(page.press("Save and pay $10.00 USD").text())
        .contains("You have an unpaid invoice", text(sent, "number"))
        .doesNotContain("paid up");
    assertThat(statusOf(sent)).isEqualTo("open");
  }

  private List<String> badges(String url) {
    return Jsoup.parse(open(url).body()).select("main .badge").eachText();
  }
}
