package dev.dunlin.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class HealthIT extends DunlinIT {
  @ParameterizedTest
  @CsvSource({"/health/live, timer", "/health/ready, database"})
  void reportsItsOwnChecksWithoutAKey(String path, String check) {
    JsonNode health = deployed().anonymous().get(path);

    assertThat(health.required("status").asString()).isEqualTo("UP");
    assertThat(health.required("checks").findValuesAsString("name")).contains(check);
  }
}
