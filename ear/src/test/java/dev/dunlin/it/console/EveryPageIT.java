package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Follows every link of an account whose text is markup, so a new page is covered unasked. */
class EveryPageIT extends DunlinIT {
  private static final String MARKUP = "\"'></textarea></title><planted onload=1>";
  private static final String FORBIDDEN =
      "planted, [onload], [style], style, script:not([src]), [src^=http], link[href^=http]";
  private static final int MOST_PAGES = 600;

  private final Sandbox shop =
      Sandbox.create(deployed(), Map.of("name", MARKUP, "frozen_time", "2027-01-01T00:00:00Z"));

  @Test
  void textStaysTextAndAViewerCanUseNoForm() throws Exception {
    Map<String, ConsoleAnswer> pages;
    try (Receiver receiver = Receiver.answering(204)) {
      fill(receiver);
      pages = crawl(ConsoleClient.admin(deployed()).in(shop));
    }
    assertThat(pages.keySet())
        .anyMatch(kind -> kind.endsWith("/deliveries/ed"))
        .anyMatch(kind -> kind.endsWith("/incoming/inb"));
    pages.forEach(
        (kind, page) -> {
          assertThat(page.status()).as("%s: %s", kind, page.text()).isEqualTo(200);
          assertThat(page.header("Content-Security-Policy"))
              .contains("default-src 'none'")
              .doesNotContain("unsafe");
          assertThat(page.html().select(FORBIDDEN))
              .as(kind)
              .matches(found -> found.isEmpty() || isDownload(page));
        });

    ConsoleClient viewer =
        ConsoleClient.signedIn(
                deployed(), ConsoleLogin.withCheapHash(deployed(), "viewer", shop.id()))
            .in(shop);
    String token = viewer.get("settings").html().select("[name=_csrf]").val();
    assertThat(
            pages.values().stream()
                .filter(page -> !page.html().select("main form[method=post]").isEmpty()))
        .hasSizeGreaterThan(20)
        .allSatisfy(form -> viewer.send(form.url().toString(), Map.of("_csrf", token)).expect(403));
    List.of("/users", "/actions", "/jobs", "/findings", "/parked-work")
        .forEach(path -> viewer.get(path).expect(403));
  }

  private static boolean isDownload(ConsoleAnswer page) {
    return page.header("Content-Disposition").startsWith("attachment")
        && !page.header("Content-Type").contains("html");
  }

  private void fill(Receiver receiver) throws Exception {
    ApiClient api = shop.api();
    receiver.register(shop, Map.of("description", MARKUP));
    api.create("/v1/api-keys", Map.of("name", MARKUP));
    api.patch(
        "/v1/account", Map.of("seller", Map.of("name", MARKUP, "address", Map.of("city", MARKUP))));
    api.create("/v1/processors", Map.of("kind", "sandbox", "name", MARKUP));
    JsonNode source = api.post("/v1/webhook-sources", Map.of("name", "crm", "description", MARKUP));
    long now = Instant.now().getEpochSecond();
    deployed()
        .anonymous()
        .withHeader("webhook-id", "1")
        .withHeader("webhook-timestamp", Long.toString(now))
        .withHeader(
            "webhook-signature",
            new Webhook(source.required("secret").asString()).sign("1", now, MARKUP))
        .post(source.required("url").asString(), MARKUP);
    String customer =
        api.create("/v1/customers", Map.of("name", MARKUP, "metadata", Map.of(MARKUP, MARKUP)));
    shop.payWith(customer, "tok_ok");
    String product = api.create("/v1/products", Map.of("name", MARKUP));
    shop.subscribe(
        customer,
        api.create(
            "/v1/prices",
            Map.of(
                "product_id",
                product,
                "currency",
                "USD",
                "unit_amount_atom",
                1000,
                "billing_interval",
                "month")));
    api.patch("/v1/customers/" + customer, Map.of("name", MARKUP + 2));
    receiver.awaitRequests(1);
  }

  /** One page of each kind, by its path without the ids' random parts. */
  private Map<String, ConsoleAnswer> crawl(ConsoleClient user) {
    Map<String, ConsoleAnswer> pages = new LinkedHashMap<>();
    Deque<String> waiting = new ArrayDeque<>(List.of(user.url("settings").getPath()));
    while (!waiting.isEmpty() && pages.size() < MOST_PAGES) {
      String url = waiting.remove();
      String kind = url.replaceAll("_[0-9a-z]{27}|\\?.*", "");
      if (!pages.containsKey(kind)) {
        pages.put(kind, user.get(url));
        pages
            .get(kind)
            .html()
            .select("a[href^=/console/" + shop.id() + "]")
            .forEach(link -> waiting.add(link.attr("href")));
      }
    }
    return pages;
  }
}
