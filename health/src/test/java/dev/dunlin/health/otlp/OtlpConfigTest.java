package dev.dunlin.health.otlp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtlpConfigTest {
  @ParameterizedTest
  @CsvSource({"'', 30", "collector, 30", "http://example.com:99999, 30", "http://example.com, 0"})
  void withNoEndpointOrABadValueNothingIsExported(String endpoint, String seconds) {
    assertThat(
            properties(
                Map.of("DUNLIN_OTLP_ENDPOINT", endpoint, "DUNLIN_OTLP_INTERVAL_SECONDS", seconds)))
        .isEqualTo(
            Map.of(
                "otel.sdk.disabled",
                "true",
                "otel.traces.exporter",
                "none",
                "otel.metrics.exporter",
                "none",
                "otel.logs.exporter",
                "none"));
  }

  @Test
  void anEndpointTurnsOnTracesAndMetricsAndKeepsTheOperatorsAttributes() {
    Map<String, String> properties =
        properties(
            Map.of(
                "DUNLIN_OTLP_ENDPOINT",
                "https://example.com/otlp/",
                "OTEL_RESOURCE_ATTRIBUTES",
                "team=billing"));

    assertThat(properties)
        .containsEntry("otel.sdk.disabled", "false")
        .containsEntry("otel.exporter.otlp.endpoint", "https://example.com/otlp")
        .containsEntry("otel.metric.export.interval", "30000")
        .containsEntry("otel.logs.exporter", "none");
    assertThat(properties.get("otel.resource.attributes"))
        .matches("service.instance.id=[\\w-]+,team=billing");
  }

  private static Map<String, String> properties(Map<String, String> variables) {
    return new OtlpConfig(name -> variables.getOrDefault(name, "")).getProperties();
  }
}
