package dev.dunlin.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Releases;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The API only grows. See docs/contribute/releases.md. */
class CompatibilityIT extends DunlinIT {
  @Test
  void theDocumentOnlyAddsToThatOfEachRelease() throws IOException {
    JsonNode served = Operation.document(deployed());

    assertThat(Releases.all())
        .isNotEmpty()
        .allSatisfy(
            release -> {
              JsonNode released = JsonMapper.shared().readTree(release.resolve("openapi.json"));
              assertThat(BreakingChanges.between(released, served)).isEmpty();
            });
  }
}
