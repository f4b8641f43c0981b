package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;

/** Checks of the error body. */
public final class Answers {
  private Answers() {}

  public static void assertError(ApiResponse response, int status, String type) {
    assertThat(response.status()).as(response.body()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type").orElse(""))
        .startsWith("application/json");
    assertThat(response.json().required("error").propertyNames())
        .containsExactly("type", "code", "message", "param", "data");
    assertThat(text(response.json(), "error.type")).isEqualTo(type);
    assertThat(response.body()).doesNotContain("Exception", "java.", "dev.dunlin");
  }

  public static String header(ApiResponse response, String name) {
    return response.headers().firstValue(name).orElse("absent");
  }
}
