package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Deployed;
import dev.dunlin.it.Fields;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** One sandbox, and an admin who works in its console. */
record ConsoleFixture(Sandbox shop, ConsoleClient console) {
  static ConsoleFixture on(Deployed dunlin, String day) {
    Sandbox shop = Sandbox.frozenAt(dunlin, day);
    return new ConsoleFixture(shop, ConsoleClient.admin(dunlin).in(shop));
  }

  /** The id that the page's address ends in. */
  static String idOf(ConsoleAnswer page) {
    String path = page.expect(200).url().getPath();
    return path.substring(path.lastIndexOf('/') + 1);
  }

  ConsoleAnswer send(String form, Object... namesAndValues) {
    Map<String, Object> fields = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return console.submit(form, fields);
  }

  /** Sends a form, and checks that its preview says this and has stored nothing. */
  ConsoleAnswer preview(String says, String form, Object... namesAndValues) {
    List<JsonNode> before = shop.api().list("/v1/events");
    ConsoleAnswer answer = send(form, namesAndValues).expect(200);
    assertThat(answer.html().select(".preview").text()).contains(says);
    assertThat(shop.api().list("/v1/events")).hasSameSizeAs(before);
    return answer;
  }

  ConsoleAnswer confirm(ConsoleAnswer previewed) {
    return console.submit(previewed, Map.of()).expect(200);
  }

  /** As a double click does: at the same time, and once more afterwards. */
  void confirmThrice(ConsoleAnswer previewed) {
    CompletableFuture<ConsoleAnswer> other =
        CompletableFuture.supplyAsync(() -> confirm(previewed));
    confirm(previewed);
    other.join();
    assertThat(confirm(previewed).flash()).contains("sent already");
  }

  String shows(String apiPath, String... fields) {
    return Fields.text(shop.api().get("/v1/" + apiPath), fields);
  }

  List<String> table(String apiPath, String... fields) {
    return Fields.table(shop.oldestFirst("/v1/" + apiPath), fields);
  }

  String customer(String name, String email) {
    String id = shop.api().create("/v1/customers", Map.of("name", name, "email", email));
    shop.payWith(id, "tok_ok");
    return id;
  }
}
