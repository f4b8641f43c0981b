package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.api.Answers.assertError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** One key's flood is refused with 429, and other keys do not notice it. */
@RunsAlone
class OverloadIT extends DunlinIT {
  /** More than a node admits. */
  private static final int FLOOD = 260;

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ExecutorService clients = Executors.newCachedThreadPool();

  @AfterEach
  void stopClients() {
    clients.shutdownNow();
  }

  @Test
  void aKeyBeyondItsRateIsToldWhenToComeBack() {
    JsonNode key = shop.api().post("/v1/api-keys", Map.of("requests_per_second", 1));
    ApiClient limited = shop.api().withKey(text(key, "key"));

    List<ApiResponse> answers =
        together(60, () -> limited.send("POST", "/v1/customers", Map.of())).stream()
            .map(CompletableFuture::join)
            .toList();

    List<ApiResponse> refused = answers.stream().filter(answer -> !answer.succeeded()).toList();
    assertThat(refused).isNotEmpty().allSatisfy(answer -> assertTooMany(answer, "rate_limit"));
    assertThat(shop.api().list("/v1/customers")).isNotEmpty().hasSize(60 - refused.size());
    Receiver.patiently().until(() -> limited.send("GET", "/v1/account", null).succeeded());
  }

  /** Several keys have 30 turns and 145 places between them, and two more each. */
  @ParameterizedTest
  @CsvSource({"1, 25, 125", "3, 36, 151"})
  void aFloodOfRequestsThatHangLeavesThreadsAndConnectionsToOtherKeys(
      int keys, int running, int admitted) throws SQLException {
    String customer = shop.customer("tok_ok");
    List<ApiClient> flooders =
        IntStream.range(0, keys)
            .mapToObj(
                n -> shop.api().withKey(text(shop.api().post("/v1/api-keys", Map.of()), "key")))
            .toList();
    AtomicInteger sent = new AtomicInteger();
    Database database = Database.of(deployed());
    List<CompletableFuture<ApiResponse>> flood;

    try (Connection lock = database.begin()) {
      Database.run(lock, "select id from customer where id = ? for update", customer);
      flood =
          together(
              FLOOD,
              () ->
                  flooders
                      .get(sent.getAndIncrement() % keys)
                      .send("PATCH", "/v1/customers/" + customer, Map.of("name", "Busy")));
      Receiver.patiently()
          .until(
              () -> flood.stream().filter(CompletableFuture::isDone).count() >= FLOOD - admitted);
      Receiver.patiently().until(() -> blocked(database) >= running);

      shop.api().create("/v1/customers", Map.of("name", "Unhindered"));
      assertThat(deployed().anonymous().isReady()).isTrue();
      assertThat(blocked(database)).isEqualTo(running);
    }

    List<ApiResponse> answers = flood.stream().map(CompletableFuture::join).toList();
    assertThat(answers).filteredOn(ApiResponse::succeeded).hasSizeBetween(running, admitted);
    assertThat(answers)
        .filteredOn(answer -> !answer.succeeded())
        .allSatisfy(answer -> assertTooMany(answer, "too_many_concurrent_requests"));
    assertThat(text(flooders.get(0).get("/v1/customers/" + customer), "name")).isEqualTo("Busy");
  }

  private List<CompletableFuture<ApiResponse>> together(int count, Supplier<ApiResponse> request) {
    return IntStream.range(0, count)
        .mapToObj(n -> CompletableFuture.supplyAsync(request, clients))
        .toList();
  }

  private static int blocked(Database database) {
    return database.waitingIn("%from customer%").size();
  }

  private static void assertTooMany(ApiResponse answer, String code) {
    assertError(answer, 429, "rate_limit");
    assertThat(text(answer.json(), "error.code")).isEqualTo(code);
    assertThat(Answers.header(answer, "Retry-After")).isEqualTo("1");
  }
}
