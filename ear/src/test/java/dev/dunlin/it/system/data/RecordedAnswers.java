package dev.dunlin.it.system.data;

import static dev.dunlin.it.Fields.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What the API says of an account, by path. A later build may add fields, and change none. */
final class RecordedAnswers {
  private static final List<String> LISTS =
      List.of(
          "api-keys",
          "customers",
          "payment-methods",
          "products",
          "prices",
          "subscriptions",
          "invoices",
          "invoice-items",
          "charges",
          "payment-intents",
          "payments/refunds",
          "credit-notes",
          "coupons",
          "promotion-codes",
          "discounts",
          "redemptions",
          "tax-rates",
          "meters",
          "mandates",
          "checkout/sessions",
          "dunning/profiles",
          "emails",
          "processors",
          "webhook-sources",
          "inbound-events",
          "webhook-endpoints",
          "imports",
          "events");

  private RecordedAnswers() {}

  static JsonNode record(ApiClient api) {
    List<String> paths =
        new ArrayList<>(List.of("/v1/account", "/v1/test-clock", "/v1/payment-webhook-secret"));
    Stream.of("mrr", "recovery", "aging", "tax", "journal", "ledger")
        .forEach(report -> paths.add("/v1/reports/" + report + "?currency=USD"));
    LISTS.forEach(list -> paths.add("/v1/" + list + "?"));
    table(api.list("/v1/emails"), "id").forEach(id -> paths.add("/v1/emails/" + id));
    table(api.list("/v1/inbound-events"), "id")
        .forEach(id -> paths.add("/v1/inbound-events/" + id));
    for (String id : table(api.list("/v1/webhook-endpoints"), "id")) {
      paths.add("/v1/webhook-endpoints/" + id + "/secret");
      paths.add("/v1/webhook-endpoints/" + id + "/deliveries?");
    }
    ObjectNode answers = JsonMapper.shared().createObjectNode();
    paths.forEach(path -> answers.set(path, ask(api, path)));
    return answers;
  }

  static void assertGivenBy(ApiClient api, JsonNode recorded) {
    List<String> differences = new ArrayList<>();
    assertThat(recorded.size()).isGreaterThan(10);
    recorded
        .properties()
        .forEach(
            answer ->
                compare(
                    answer.getKey(), answer.getValue(), ask(api, answer.getKey()), differences));
    assertThat(differences).isEmpty();
  }

  /** A path that ends in a question mark stands for every page of a list. */
  private static JsonNode ask(ApiClient api, String path) {
    return path.endsWith("?")
        ? JsonMapper.shared().createArrayNode().addAll(api.list(path.replace("?", "")))
        : api.get(path);
  }

  private static void compare(String place, JsonNode was, JsonNode is, List<String> differences) {
    if (was.isObject() && is.isObject()) {
      was.properties().stream()
          // The overlap of two secrets ends in real time.
          .filter(field -> !field.getKey().startsWith("previous_secret"))
          .forEach(
              field ->
                  compare(
                      place + "/" + field.getKey(),
                      field.getValue(),
                      is.path(field.getKey()),
                      differences));
    } else if (was.isArray() && is.isArray() && was.size() == is.size()) {
      for (int i = 0; i < was.size(); i++) {
        compare(place + "/" + i, was.get(i), is.get(i), differences);
      }
    } else if (!comparable(place, was).equals(comparable(place, is))) {
      differences.add(place + " was " + was + ", and is " + is);
    }
  }

  /** Dunlin's URLs name the node, and a link that is issued anew is signed under its key. */
  private static String comparable(String place, JsonNode value) {
    return place.endsWith("url")
        ? value
            .toString()
            .replaceFirst("127\\.0\\.0\\.1:\\d+", "")
            .replaceFirst("(token=.*)[0-9a-f]{64}", "$1")
        : value.toString();
  }
}
