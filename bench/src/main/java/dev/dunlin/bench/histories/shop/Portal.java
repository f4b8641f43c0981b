package dev.dunlin.bench.histories.shop;

import static dev.dunlin.bench.histories.shop.Fields.text;

import dev.dunlin.bench.histories.model.Price;
import dev.dunlin.bench.histories.model.Product;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The customer in the portal, who posts its forms as a browser would. */
public final class Portal {
  private static final Pattern FINGERPRINT =
      Pattern.compile("name=\"fingerprint\" value=\"([^\"]+)");
  private static final Pattern CHARGED = Pattern.compile("\\$([\\d,.]+) USD is charged now");

  private final ApiClient browser;
  private final String link;
  private final String subscription;

  /** Opens a session that offers every price of seats. */
  public Portal(Shop shop, String subscription) {
    this.subscription = subscription;
    browser = shop.visitor.withHeader("Content-Type", "application/x-www-form-urlencoded");
    List<String> offered =
        Stream.of(Price.values())
            .filter(price -> price.product == Product.SEATS)
            .map(shop.catalog::idOf)
            .toList();
    link =
        text(
            shop.api.post(
                "/v1/portal/sessions", Map.of("customer_id", shop.customer, "price_ids", offered)),
            "url");
  }

  public ApiResponse home() {
    return browser.send("GET", link, null);
  }

  public ApiResponse post(String action, String form) {
    String path = "/subscriptions/" + subscription + "/" + action;
    return browser.send("POST", link.replace("?token=", path + "?token="), form);
  }

  /** What a page that asks for a confirmation sends with it. */
  public static Optional<String> fingerprint(ApiResponse page) {
    return FINGERPRINT.matcher(page.body()).results().findFirst().map(found -> found.group(1));
  }

  /** What the page says is charged now. */
  public static long chargedAtoms(ApiResponse page) {
    return CHARGED
        .matcher(page.body())
        .results()
        .mapToLong(found -> Long.parseLong(found.group(1).replaceAll("[,.]", "")))
        .sum();
  }

  public static boolean isDone(ApiResponse answer) {
    return answer.headers().firstValue("Location").filter(to -> to.contains("&done=")).isPresent();
  }
}
