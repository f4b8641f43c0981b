package dev.dunlin.it.system.data;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.data.Shop;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A fixture's business on a node of this build. */
record Reopened(Fixture fixture, Node node) {
  Shop shop() {
    return node.shop(fixture.keys().accountId(), fixture.keys().apiKey());
  }

  /** Changes nothing. */
  void assertWhole() throws IOException {
    ApiClient api = shop().api();
    RecordedAnswers.assertGivenBy(api, fixture.answers());
    assertThat(
            api.withHeader("Idempotency-Key", "once")
                .create("/v1/customers", FixtureBusiness.REPEATED_REQUEST))
        .isEqualTo(fact("created_once"));
    assertThat(linkStatuses()).allMatch(status -> status == 200);
    shop().sandbox().assertSound();
  }

  List<Integer> linkStatuses() {
    return fixture.keys().facts().entrySet().stream()
        .filter(fact -> fact.getKey().startsWith("link_"))
        .map(link -> node.deployed().anonymous().send("GET", link.getValue(), null).status())
        .toList();
  }

  /** Renews, and signs and verifies webhooks with the secrets that it was given back then. */
  void assertBillsOn(String until) throws Exception {
    Shop shop = shop();
    Sandbox sandbox = shop.sandbox();
    String endpoint = "/v1/webhook-endpoints/" + fact("endpoint");
    int invoices = sandbox.invoices(fact("subscription")).size();
    try (Receiver receiver = Receiver.answering(204)) {
      shop.api().patch(endpoint, Map.of("url", receiver.url(), "status", "enabled"));
      shop.receive(fact("source"), fact("source_secret"), json("{'type':'contact.changed'}"));
      sandbox.advanceTo(until);

      Receiver.Received webhook = receiver.awaitRequests(1).get(0);
      new Webhook(fact("endpoint_secret")).verify(webhook.body(), webhook.headers());
      assertThat(webhook.headers().firstValue("X-Shop")).hasValue("sealed");
      assertThat(table(sandbox.invoices(fact("subscription")), "status", "total_amount_atom"))
          .hasSize(invoices + 1)
          .containsOnly("paid 2900");
      shop.awaitQuiet();
      shop.api().patch(endpoint, Map.of("status", "disabled"));
    }
  }

  private String fact(String name) {
    return fixture.keys().fact(name);
  }
}
