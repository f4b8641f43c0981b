package dev.dunlin.it.api;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.util.Objects.requireNonNull;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Releases;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Keeps this build's document as a release's. It runs only when {@code -Dit.test} names it. */
class WriteOpenApi extends DunlinIT {
  private static final JsonMapper SORTED =
      JsonMapper.builder().enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED).build();

  @Test
  void write() throws IOException {
    String version = requireNonNull(System.getProperty("release.version"), "-Drelease.version");
    JsonNode served = Operation.document(deployed());
    // A line for each path and each schema, so that two releases can be compared with diff.
    Files.writeString(
        Releases.root().resolve(version).resolve("openapi.json"),
        "{\"openapi\":%s,\"info\":%s,\n\"paths\":%s,\n\"components\":{\"securitySchemes\":%s,\n\"schemas\":%s}}\n"
            .formatted(
                served.required("openapi"),
                SORTED.writeValueAsString(served.required("info")),
                lines(served.required("paths")),
                SORTED.writeValueAsString(served.requiredAt("/components/securitySchemes")),
                lines(served.requiredAt("/components/schemas"))),
        CREATE_NEW);
  }

  private static String lines(JsonNode object) {
    return object.propertyNames().stream()
        .sorted()
        .map(name -> "\"" + name + "\":" + SORTED.writeValueAsString(object.get(name)))
        .collect(Collectors.joining(",\n", "{\n", "\n}"));
  }
}
