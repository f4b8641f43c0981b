package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.api.RawHttp;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A customer always gets a page, and a way on from it. */
class DeadEndsIT extends HostedFixture {
  @Test
  void noPathOrMethodOfAPageAnswersWithJson() {
    for (String path :
        List.of(
            "/check",
            "/inv",
            "/port",
            "/update-pay",
            "/checkout/co",
            "/checkout/code",
            "/invoice/p",
            "/invoice/confirm",
            "/portal/subscriptions",
            "/portal/limits",
            "/update-payment-method/x/y",
            "/return/x",
            "/invoice.")) {
      for (String method : List.of("GET", "POST", "PUT", "DELETE")) {
        ApiResponse answer = visitor.send(method, path, method.equals("GET") ? null : "");

        assertThat(answer.status()).as("%s %s", method, path).isIn(404, 405);
        assertThat(answer.body()).contains("This link is not valid");
        assertThat(answer.headers().allValues("Content-Type"))
            .singleElement()
            .asString()
            .startsWith("text/html");
        assertThat(answer.headers().firstValue("Content-Security-Policy")).isPresent();
      }
    }
  }

  @Test
  void aRequestThatTheServerTurnsAwayGetsAPageToo() throws IOException {
    // WildFly refuses some of these by itself, with no body.
    for (String target : List.of("/portal?token=%zz", "/portal/[x", "/invoice?token=a|b")) {
      assertThat(RawHttp.send(deployed(), "GET " + target, "none"))
          .contains(" 400 ")
          .doesNotContain("json", "\"error\"");
    }
    assertThat(visitor.withHeader("Accept", "text/html;q=x").send("GET", "/invoice", null).body())
        .contains("<html");
  }

  @Test
  void theApiAnswersWithJsonWhoeverAsks() {
    ApiClient browser = api.withHeader("Accept", "text/html,*/*;q=0.8");

    assertThat(List.of(browser.send("GET", "/v1/nowhere", null), api.send("GET", "/nowhere", null)))
        .allMatch(answer -> answer.body().contains("\"route_missing\""));
    assertThat(browser.send("GET", "/nowhere", null).body()).contains("This link is not valid");
  }

  @Test
  void theAddressOfAFormLeadsToItsPage() {
    String order = text(checkout(monthly("Team", 1000), ""), "url");
    String invoice = text(sentInvoice(create("customers", "{}"), "USD"), "hosted_invoice_url");

    assertThat(
            Stream.of("/code", "/confirm", "/cancel")
                .map(path -> location(open(below(order, path)))))
        .containsOnly(order);
    assertThat(location(open(below(invoice, "/confirm")))).isEqualTo(invoice);
  }

  @Test
  void anInvoiceLeadsBackToThePortalWithoutGivingItsLinkAway() {
    String customer = create("customers", "{}");
    sentInvoice(customer, "USD");
    String foreign = text(sentInvoice(create("customers", "{}"), "USD"), "hosted_invoice_url");
    String portal = portal(customer, "");

    Tab paid = tab(portal).click("INV-000001").press("Pay");

    assertThat(paid.href("Back to billing")).isEqualTo(portal);
    assertThat(tab(paid.url()).answer().body()).doesNotContain("/portal");
    assertThat(Tab.open(paid.client(), foreign).answer().body()).doesNotContain("/portal");
    api.post("/v1/portal/sessions/" + find("(ps_\\w+)", portal) + "/expire", "{}");
    assertThat(Tab.open(paid.client(), paid.url()).text())
        .contains("Paid on")
        .doesNotContain("Back to billing");
  }
}
