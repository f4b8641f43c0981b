package dev.dunlin.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Reads answers as short lines of text, so that a test can state them as a table. */
public final class Fields {
  private Fields() {}

  /**
   * The fields' values, separated by spaces. A dot steps inside, and midnight is left off times.
   */
  public static String text(JsonNode object, String... fields) {
    return Arrays.stream(fields)
        .map(field -> object.requiredAt("/" + field.replace('.', '/')))
        .map(value -> value.isString() ? value.asString() : value.toString())
        .map(value -> value.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)T00:00:00Z$", "$1"))
        .collect(Collectors.joining(" "));
  }

  public static List<String> table(List<JsonNode> objects, String... fields) {
    return objects.stream().map(object -> text(object, fields)).toList();
  }

  public static void assertRefused(ApiResponse response, int status, String param) {
    assertThat(response.status()).as(response.body()).isEqualTo(status);
    assertThat(text(response.json(), "error.param")).as(response.body()).isEqualTo(param);
    assertThat(text(response.json(), "error.message")).isNotBlank();
  }
}
