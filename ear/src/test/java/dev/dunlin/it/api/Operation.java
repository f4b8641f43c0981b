package dev.dunlin.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Deployed;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** One method on one path of the OpenAPI document. Tests that walk them cover new routes too. */
public record Operation(String method, String path, JsonNode description) {
  public static JsonNode document(Deployed dunlin) {
    return dunlin.anonymous().withHeader("Accept", "application/json").get("/openapi");
  }

  public static List<Operation> all(Deployed dunlin) {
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

  public boolean isForOperator() {
    return description.requiredAt("/security/0").has("operatorKey");
  }

  public boolean isRead() {
    return method.equals("GET");
  }

  public boolean matches(String requestMethod, String requestPath) {
    if (!method.equals(requestMethod)) {
      return false;
    }
    String[] steps = path.split("/");
    String[] given = requestPath.split("/");
    return steps.length == given.length
        && IntStream.range(0, steps.length)
            .allMatch(i -> steps[i].startsWith("{") || steps[i].equals(given[i]));
  }

  /** Missing if it takes no JSON. */
  public JsonNode bodySchema() {
    return description.at("/requestBody/content/application~1json/schema");
  }

  public boolean takesFile() {
    return description.has("requestBody") && bodySchema().isMissingNode();
  }

  /** Those in the {@code query}, the {@code path} or a {@code header}. */
  public List<Field> parameters(String place) {
    return description
        .path("parameters")
        .valueStream()
        .filter(parameter -> parameter.required("in").asString().equals(place))
        .map(
            parameter ->
                new Field(
                    "/" + parameter.required("name").asString(), parameter.required("schema")))
        .toList();
  }

  /** The media types of its successful answer. */
  public List<String> answerTypes() {
    JsonNode responses = description.required("responses");
    return List.copyOf(
        responses.path(responses.has("201") ? "201" : "200").path("content").propertyNames());
  }

  public boolean takesId() {
    return path.contains("{");
  }

  /** Calls it with no body, and the id in place of each path parameter. */
  public ApiResponse call(ApiClient client, String id) {
    return client.send(method, path.replaceAll("\\{\\w+}", id), null);
  }

  @Override
  public String toString() {
    return method + " " + path;
  }
}
