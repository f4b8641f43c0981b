package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Polling;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Imports into a shop. Options are a query, such as {@code kind=customers}. */
record ImportClient(Sandbox shop) {
  static final String SUBSCRIPTIONS = "kind=subscriptions";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Rows for companies 0 and on, who pay 10 USD a month and renew on 1 April 2027. */
  static String companies(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> "c%d@example.com,10,USD,month,2027-03-01,2027-04-01,tok_ok\n".formatted(n))
        .collect(
            Collectors.joining(
                "",
                "email,amount,currency,interval,current_period_start,current_period_end,payment_token\n",
                ""));
  }

  /** With the type that curl gives a body. */
  ApiResponse send(String options, byte[] file) {
    HttpRequest request =
        HttpRequest.newBuilder(shop.dunlin().baseUrl().resolve("/v1/imports?" + options))
            .header("Authorization", "Bearer " + shop.key())
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofByteArray(file))
            .build();
    HttpResponse<String> answer =
        HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    return new ApiResponse(answer.statusCode(), answer.headers(), answer.body());
  }

  JsonNode dryRun(String options, String file) {
    return dryRun(options, file.getBytes(UTF_8));
  }

  JsonNode dryRun(String options, byte[] file) {
    ApiResponse answer = send(options + "&dry_run=true", file);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return answer.json();
  }

  String start(String options, byte[] file) {
    ApiResponse answer = send(options, file);
    assertThat(answer.status()).as(answer.body()).isEqualTo(201);
    return text(answer.json(), "id");
  }

  JsonNode run(String options, String file) {
    return ended(start(options, file.getBytes(UTF_8)));
  }

  JsonNode get(String id) {
    return shop.api().get("/v1/imports/" + id);
  }

  JsonNode ended(String id) {
    return Polling.atMost(Duration.ofMinutes(1))
        .until(() -> get(id), one -> !text(one, "status").startsWith("start"));
  }

  /** The name of a column's field in the console's mapping form. */
  static String fieldOf(ConsoleAnswer form, String heading) {
    return form.html().expectFirst("label:containsOwn(" + heading + ") ~ select").attr("name");
  }

  /** Returns the id of a processor for it. */
  String connect(FakeStripe stripe) {
    return shop.api()
        .create(
            "/v1/processors",
            Map.of("kind", "stripe", "url", stripe.url(), "api_key", FakeStripe.API_KEY));
  }

  /** Created, skipped and in error. */
  static String counts(JsonNode answer) {
    return text(answer, "created_count", "skipped_count", "error_count");
  }

  static List<String> rows(JsonNode answer, String list, String... fields) {
    return table(answer.required(list).valueStream().toList(), fields);
  }

  /** Each invoice's customer, start and total, once the clock has been moved on. */
  List<String> billedUntil(String time) {
    shop.advanceTo(time);
    shop.assertSound();
    return shop.oldestFirst("/v1/invoices").stream()
        .map(
            invoice ->
                text(shop.api().get("/v1/customers/" + text(invoice, "customer_id")), "email")
                        .replaceFirst("@.*", " ")
                    + text(invoice, "period_start", "total_amount_atom"))
        .sorted()
        .toList();
  }

  List<String> all(String collection, String... fields) {
    return table(shop.oldestFirst("/v1/" + collection), fields);
  }
}
