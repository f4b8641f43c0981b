package dev.dunlin.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Deployed;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** One method on one path of the OpenAPI document. Tests that walk them cover new routes too. */
record Operation(String method, String path, JsonNode description) {
  static JsonNode document(Deployed dunlin) {
    return dunlin.anonymous().withHeader("Accept", "application/json").get("/openapi");
  }

  static List<Operation> all(Deployed dunlin) {
    List<Operation> all = new ArrayList<>();
    document(dunlin)
        .required("paths")
        .forEachEntry(
            (path, item) ->
                item.forEachEntry(
                    (method, description) ->
                        all.add(
                            new Operation(method.toUpperCase(Locale.ROOT), path, description))));
    assertThat(all).isNotEmpty();
    return all;
  }

  boolean isForOperator() {
    return description.requiredAt("/security/0").has("operatorKey");
  }

  boolean takesId() {
    return path.contains("{");
  }

  /** Calls it with no body, and the id in place of each path parameter. */
  ApiResponse call(ApiClient client, String id) {
    return client.send(method, path.replaceAll("\\{\\w+}", id), null);
  }

  @Override
  public String toString() {
    return method + " " + path;
  }
}
