package dev.dunlin.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.DunlinIT;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * The API only grows. With {@code -Dopenapi.refresh}, what it has grown by is kept from then on.
 */
class CompatibilityIT extends DunlinIT {
  private static final JsonMapper SORTED =
      JsonMapper.builder().enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED).build();

  @Test
  void theDocumentOnlyAddsToTheOneThatWasReleased() throws IOException {
    Path fixture =
        Checkout.fromSystemProperties()
            .root()
            .resolve("ear/src/test/resources/api/released-openapi.json");
    JsonNode served = Operation.document(deployed());
    boolean refreshes = Boolean.getBoolean("openapi.refresh");

    if (!refreshes || Files.exists(fixture)) {
      assertThat(BreakingChanges.between(SORTED.readTree(Files.readString(fixture)), served))
          .isEmpty();
    }
    if (refreshes) {
      // A line for each path and each schema, so that a change shows as such.
      Files.writeString(
          fixture,
          "{\"openapi\":%s,\"info\":%s,\n\"paths\":%s,\n\"components\":{\"securitySchemes\":%s,\n\"schemas\":%s}}\n"
              .formatted(
                  served.required("openapi"),
                  SORTED.writeValueAsString(served.required("info")),
                  lines(served.required("paths")),
                  SORTED.writeValueAsString(served.requiredAt("/components/securitySchemes")),
                  lines(served.requiredAt("/components/schemas"))));
    }
  }

  private static String lines(JsonNode object) {
    return object.propertyNames().stream()
        .sorted()
        .map(name -> "\"" + name + "\":" + SORTED.writeValueAsString(object.get(name)))
        .collect(Collectors.joining(",\n", "{\n", "\n}"));
  }
}
