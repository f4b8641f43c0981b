package dev.dunlin.cli.sample;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dunlin.cli.client.ApiClient;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/** What happened to the sample business, counted from what the API lists. */
record SampleReport(
    List<JsonNode> customers,
    List<JsonNode> subscriptions,
    List<JsonNode> invoices,
    List<JsonNode> charges) {

  static SampleReport count(ApiClient api) {
    return new SampleReport(
        api.list("/v1/customers"),
        api.list("/v1/subscriptions"),
        api.list("/v1/invoices"),
        api.list("/v1/charges"));
  }

  List<String> lines() {
    long cents = invoices.stream().mapToLong(i -> i.required("paid_amount_atom").asLong()).sum();
    List<JsonNode> declines = withStatus(charges, "failed");
    Set<String> declined = declines.stream().map(c -> text(c, "invoice_id")).collect(toSet());
    long recovered =
        withStatus(invoices, "paid").stream().filter(i -> declined.contains(text(i, "id"))).count();
    return List.of(
        "%d customers, with subscriptions: %s".formatted(customers.size(), byStatus(subscriptions)),
        String.format(
            Locale.ROOT,
            "%d invoices: %s; USD %,.2f collected",
            invoices.size(),
            byStatus(invoices),
            BigDecimal.valueOf(cents, 2)),
        "%d renewals declined, in %d attempts: %d recovered by a retry"
            .formatted(declined.size(), declines.size(), recovered));
  }

  private static List<JsonNode> withStatus(List<JsonNode> objects, String status) {
    return objects.stream().filter(object -> text(object, "status").equals(status)).toList();
  }

  private static String byStatus(List<JsonNode> objects) {
    return objects.stream()
        .collect(groupingBy(object -> text(object, "status"), TreeMap::new, counting()))
        .entrySet()
        .stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(joining(", "));
  }

  private static String text(JsonNode object, String field) {
    return object.required(field).asString();
  }
}
