package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class InvoicePageIT extends HostedFixture {
  private final String customer =
      create(
          "customers",
          "{'name':'Example Ltd','email':'ap@example.com','time_zone':'America/Los_Angeles'}");

  @Test
  void aSentInvoiceIsEmailedAndPaidOnceOnItsPage() {
    JsonNode invoice = sentInvoice(customer, "JPY");
    String link = text(invoice, "hosted_invoice_url");
    assertThat(emailed("invoice")).isEqualTo(link);
    assertThat(open(link).body()).contains("Pay ¥1,500 JPY", "31 Mar 2027", "Workshop");
    assertThat(open(below(link, "/pdf")).body()).startsWith("%PDF-");

    postAtOnce(link, "attempts=0&card=tok_insufficient_funds");
    assertThat(open(link).body()).contains("lack of funds");
    postAtOnce(link, "card=tok_ok");

    assertThat(charges()).containsExactly("failed 1500", "succeeded 1500");
    assertThat(open(link).body()).contains("Paid on 31 March 2027").doesNotContain("<form");
  }

  @Test
  void aRenewalThatAwaitsTheCustomerEmailsThemTheLinkAtWhichTheyConfirmIt() {
    shop.payWith(customer, "tok_ok");
    String subscription = shop.subscribe(customer, monthly("Team", 1000));
    shop.payWith(customer, "tok_requires_action");
    shop.advanceTo("2027-05-01T02:00");
    String link = emailed("payment_action_required");
    assertThat(open(link).body()).contains("Confirm payment");

    submit(below(link, "/confirm"), "");
    submit(below(link, "/confirm"), "");

    assertThat(table(shop.invoices(subscription), "status")).containsExactly("paid", "paid");
    assertThat(charges()).containsExactly("succeeded 1000", "succeeded 1000");
  }

  @Test
  void aRequestToConfirmThatHasNotGoneOutIsWithdrawnOnceTheInvoiceIsPaid() {
    shop.payWith(customer, "tok_ok");
    shop.subscribe(customer, monthly("Team", 1000));
    shop.payWith(customer, "tok_requires_action");
    shop.advanceTo("2027-05-01T02:00");
    String link = emailed("payment_action_required");
    // A sandbox sends nothing, so this stands for a live account's SMTP outage.
    Database.of(deployed())
        .run("update email set status = 'QUEUED' where account_id = ? returning id", shop.id());

    submit(below(link, "/confirm"), "");

    assertThat(table(api.list("/v1/emails"), "template", "status"))
        .containsExactly("payment_action_required withdrawn");
  }

  @Test
  void anotherCardTakesThePlaceOfAChargeThatAwaitsConfirmation() {
    JsonNode invoice = sentInvoice(customer, "USD");
    submit(text(invoice, "hosted_invoice_url"), "attempts=0&card=tok_requires_action");

    submit(text(invoice, "hosted_invoice_url"), "attempts=1&card=tok_ok");

    assertThat(charges()).containsExactly("failed 1500", "succeeded 1500");
    assertThat(table(api.list("/v1/emails"), "template")).containsExactly("invoice");
  }

  @ParameterizedTest
  @CsvSource({"tok_ok, paid 2, Paid on", "tok_insufficient_funds, void 1, lack of funds"})
  void anotherCardDecidesAnUpgradeThatAwaitsConfirmation(String card, String result, String shown) {
    shop.payWith(customer, "tok_ok");
    String subscription = shop.subscribe(customer, monthly("Team", 1000));
    shop.payWith(customer, "tok_requires_action");
    Map<String, ?> seats =
        Map.of("id", text(shop.subscription(subscription), "items.0.id"), "quantity", 2);
    api.patch(
        "/v1/subscriptions/" + subscription + "/items",
        Map.of("items", List.of(seats), "payment_behavior", "only_if_paid"));
    String link = text(shop.invoices(subscription).get(1), "hosted_invoice_url");

    submit(link, "attempts=1&card=" + card);

    assertThat(
            text(shop.invoices(subscription).get(1), "status")
                + " "
                + text(shop.subscription(subscription), "items.0.quantity"))
        .isEqualTo(result);
    assertThat(open(link).body()).contains(shown);
  }

  @Test
  void aDunningEmailLinksToTheInvoiceToo() {
    shop.payWith(customer, "tok_stolen_card");
    String subscription =
        shop.subscribe(customer, monthly("Team", 1000), Map.of("trial_period_days", 1));
    shop.advanceTo("2027-04-03");

    submit(emailed("payment_failed"), "card=tok_ok");

    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
  }

  @Test
  void aLinkOpensOneKindOfPageUntilItExpiresAndAReadOnlyKeyIsGivenNone() {
    JsonNode invoice = sentInvoice(customer, "USD");
    String link = text(invoice, "hosted_invoice_url");
    String other = text(sentInvoice(create("customers", "{}"), "USD"), "id");
    checkout(monthly("Team", 1000), "");
    ApiClient reader =
        api.withKey(text(api.post("/v1/api-keys", Map.of("role", "read_only")), "key"));
    assertThat(List.of(reader.list("/v1/invoices"), reader.list(SESSIONS)))
        .allMatch(list -> !list.isEmpty() && !list.toString().contains("token="));
    assertThat(
            List.of(
                link.replace(text(invoice, "id"), other),
                link.replace("/invoice?", "/portal?"),
                link + "0",
                "/invoice/pdf"))
        .allMatch(wrong -> open(wrong).status() == 404);

    shop.advanceTo("2027-05-15");
    assertThat(open(link).status()).isEqualTo(200);
    shop.advanceTo("2027-05-16");

    assertThat(List.of(open(link), open(below(link, "/pdf")), post(link, "card=tok_ok")))
        .allMatch(page -> page.status() == 410);
    assertThat(
            open(text(api.get("/v1/invoices/" + text(invoice, "id")), "hosted_invoice_url"))
                .status())
        .isEqualTo(200);
  }

  @Test
  void aFormFromAnotherSiteOrWithBadInputChangesNothing() {
    String link = text(sentInvoice(customer, "USD"), "hosted_invoice_url");
    String theirs = shop.payWith(create("customers", "{}"), "tok_ok");

    assertThat(
            Stream.of(
                visitor.withHeader("Sec-Fetch-Site", "cross-site"),
                visitor.withHeader("Origin", "https://example.com")))
        .allMatch(client -> client.send("POST", link, "card=tok_ok").status() == 403);
    assertThat(
            List.of(
                "",
                "card=4242424242424242",
                "card=" + theirs,
                "card=%00",
                "card=%ff",
                "card[]=tok_ok",
                "card=tok_ok&attempts=x",
                "card=tok_ok&x=1"))
        .allSatisfy(form -> assertThat(post(link, form).status()).as(form).isEqualTo(400));
    assertThat(post(link, "card=" + "x".repeat(70_000)).status()).isEqualTo(413);
    assertThat(charges()).isEmpty();
    assertThat(open(link).headers().map())
        .containsEntry("Referrer-Policy", List.of("no-referrer"))
        .containsEntry("Cache-Control", List.of("no-store"));
  }

  private String emailed(String template) {
    JsonNode email = api.get("/v1/emails/" + text(api.list("/v1/emails").get(0), "id"));
    assertThat(text(email, "template")).isEqualTo(template);
    return find("(http://\\S+/invoice\\?token=\\S+)", text(email, "text"));
  }
}
