package dev.dunlin.platform.start;

import dev.dunlin.platform.Settings;
import dev.dunlin.platform.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.ConfigProvider;

/** Stops a start whose settings are bad, and warns of variables that are no settings. */
final class SettingsCheck {
  private static final Logger LOG = Logger.getLogger(SettingsCheck.class.getName());

  private SettingsCheck() {}

  static void run() {
    unknown(System.getenv().keySet()).forEach(LOG::warning);
    List<String> problems = new ArrayList<>(malformed(Settings::text));
    problems.addAll(overridingTelemetry(System.getenv(), System.getProperties()));
    if (problems.isEmpty() && Settings.text("otlp.endpoint").isPresent() && isTelemetryOff()) {
      problems.add(
          Settings.refusal(
              "otlp.endpoint", "given as an environment variable or a system property"));
    }
    if (!problems.isEmpty()) {
      throw new IllegalStateException(String.join(" ", problems));
    }
  }

  /** One sentence for each bad value, which it never quotes. */
  static List<String> malformed(Function<String, Optional<String>> values) {
    return new TreeMap<>(KnownSettings.ALL)
        .entrySet().stream()
            .filter(
                setting ->
                    !values
                        .apply(setting.getKey())
                        .map(setting.getValue().accepts()::test)
                        .orElse(true))
            .map(setting -> Settings.refusal(setting.getKey(), setting.getValue().expected()))
            .toList();
  }

  /** These would have the server export spans of its own, with the tokens of links in them. */
  static List<String> overridingTelemetry(Map<String, String> environment, Properties properties) {
    Function<String, Stream<String>> given =
        property ->
            Stream.of(
                    properties.getProperty(property, ""),
                    environment.getOrDefault(
                        property.toUpperCase(Locale.ROOT).replace('.', '_'), ""))
                .filter(value -> !value.isBlank());
    List<String> problems = new ArrayList<>();
    if (!given.apply("otel.sdk.disabled").allMatch(Boolean::parseBoolean)) {
      problems.add(
          "OTEL_SDK_DISABLED (otel.sdk.disabled) must be true or unset, or the server would export whole URLs. Set DUNLIN_OTLP_ENDPOINT instead.");
    }
    if (given.apply("otel.traces.sampler").findAny().isPresent()
        && given.apply("dunlin.otlp.endpoint").findAny().isPresent()) {
      problems.add(
          "OTEL_TRACES_SAMPLER (otel.traces.sampler) must not be set, or the server would export whole URLs. Set DUNLIN_OTLP_TRACES_PERCENT instead.");
    }
    return problems;
  }

  static List<String> unknown(Set<String> variables) {
    List<String> known =
        KnownSettings.ALL.keySet().stream().map(Settings::variable).sorted().toList();
    return variables.stream()
        .filter(name -> name.startsWith("DUNLIN_") && !known.contains(name))
        .sorted()
        .map(
            name ->
                name
                    + " is not a setting, and is ignored. The nearest is "
                    + Collections.min(
                        known, Comparator.comparingInt(other -> Spelling.edits(name, other)))
                    + ".")
        .toList();
  }

  private static boolean isTelemetryOff() {
    return ConfigProvider.getConfig()
        .getOptionalValue("otel.sdk.disabled", Boolean.class)
        .orElse(true);
  }
}
