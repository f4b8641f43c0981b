package dev.dunlin.platform.start;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsCheckTest {
  @ParameterizedTest
  @CsvSource({
    "mail.port, 465, 70000",
    "mail.security, TLS, ssl",
    "mail.host, smtp.example.com, smtp://example.com",
    "http.host, ::, two words",
    "db.url, jdbc:postgresql://db/dunlin, postgres://user:secret@db/dunlin",
    "retention.days, 1, -1",
    "db.pool.size, 5, 4",
    "limits.endpoints, 2147483647, 2147483648",
    "log.format, json, xml",
    "public.url, https://example.com/billing, example.com",
    "otlp.endpoint, http://[::1]:4318/otlp, collector.example.com:4317",
    "otlp.endpoint, https://example.com, https://user:secret@example.com",
    "otlp.traces.percent, 0, 101"
  })
  void aBadValueIsRefusedByItsVariableAndNotQuoted(String key, String good, String bad) {
    assertThat(malformed(Map.of(key, good))).isEmpty();
    assertThat(malformed(Map.of(key, bad)))
        .singleElement()
        .asString()
        .contains("(" + Settings.variable(key) + ") must be")
        .doesNotContain(bad);
  }

  @Test
  void aMisspeltVariableIsToldItsNearestName() {
    assertThat(
            SettingsCheck.unknown(
                Set.of("PATH", "DUNLIN_MAIL_HOST", "DUNLIN_MASTR_KEY", "DUNLIN_DB_POOLSIZE")))
        .containsExactly(
            "DUNLIN_DB_POOLSIZE is not a setting, and is ignored. The nearest is DUNLIN_DB_POOL_SIZE.",
            "DUNLIN_MASTR_KEY is not a setting, and is ignored. The nearest is DUNLIN_MASTER_KEY.");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatWouldExportTheServersOwnSpansIsRefused(boolean asProperties) {
    Map<String, String> sampler =
        Map.of("OTEL_SDK_DISABLED", "true", "OTEL_TRACES_SAMPLER", "always_on");
    Map<String, String> samplerInUse =
        Map.of("OTEL_TRACES_SAMPLER", "always_on", "DUNLIN_OTLP_ENDPOINT", "https://example.com");

    assertThat(overriding(sampler, asProperties)).isEmpty();
    assertThat(overriding(samplerInUse, asProperties))
        .singleElement()
        .asString()
        .startsWith("OTEL_TRACES_SAMPLER");
    assertThat(overriding(Map.of("OTEL_SDK_DISABLED", "false"), asProperties))
        .singleElement()
        .asString()
        .startsWith("OTEL_SDK_DISABLED");
  }

  private static List<String> overriding(Map<String, String> variables, boolean asProperties) {
    Properties properties = new Properties();
    if (!asProperties) {
      return SettingsCheck.overridingTelemetry(variables, properties);
    }
    variables.forEach(
        (name, value) ->
            properties.setProperty(name.toLowerCase(Locale.ROOT).replace('_', '.'), value));
    return SettingsCheck.overridingTelemetry(Map.of(), properties);
  }

  private static List<String> malformed(Map<String, String> values) {
    return SettingsCheck.malformed(key -> Optional.ofNullable(values.get(key)));
  }
}
