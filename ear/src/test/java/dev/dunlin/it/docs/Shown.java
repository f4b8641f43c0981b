package dev.dunlin.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ReceivedWebhook;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Compares what a page shows with the real thing. A page may leave fields out, and cut an id short
 * with an ellipsis.
 */
final class Shown {
  private static final JsonMapper JSON = new JsonMapper();

  private Shown() {}

  /** The text before an id's random part. */
  static String fixedPart(String shown) {
    return shown.replaceFirst("[0-9a-z]*…$", "");
  }

  static void assertAnswer(String shown, String real) {
    assertFields("", JSON.readTree(shown), JSON.readTree(real));
  }

  /** A request line, headers, an empty line and a body. The headers' values differ each time. */
  static void assertWebhook(String shown, ReceivedWebhook real) {
    String[] headAndBody = shown.split("\n\n", 2);
    assertThat(headAndBody[0].lines().skip(1).map(line -> line.substring(0, line.indexOf(':'))))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(real.headers().firstValue(name)).as(name).isPresent());
    assertAnswer(headAndBody[1], real.body());
  }

  private static void assertFields(String path, JsonNode shown, JsonNode real) {
    if (shown.isObject()) {
      for (String name : shown.propertyNames()) {
        assertFields(path + "/" + name, shown.get(name), real.path(name));
      }
    } else if (shown.isString() && shown.asString().endsWith("…")) {
      assertThat(real.asString("")).as(path).startsWith(fixedPart(shown.asString()));
    } else {
      assertThat((Object) real).as(path).isEqualTo(shown);
    }
  }
}
