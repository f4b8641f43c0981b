package dev.dunlin.health.otlp;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/**
 * Turns the settings under {@code dunlin.otlp.} into the {@code otel.} properties that the server
 * reads. Without an endpoint all is off. So it is with a bad value, which the start then refuses.
 */
public final class OtlpConfig implements ConfigSource {
  private static final Pattern ENDPOINT =
      Pattern.compile(
          "https?://([A-Za-z0-9.-]+|\\[[0-9A-Fa-f:.]+])(:[1-9]\\d{0,4})?(/[\\w.~/-]*)?");
  public static final Pattern SECONDS = Pattern.compile("[1-9]\\d{0,3}");
  public static final Pattern PERCENT = Pattern.compile("100|\\d{1,2}");

  /** Tells one node's counters from another's. */
  private static final String INSTANCE = UUID.randomUUID().toString();

  /** Above every source of the servers' own. */
  private static final int ORDINAL = 700;

  private final Map<String, String> properties;

  public OtlpConfig() {
    this(
        variable ->
            System.getProperty(
                variable.toLowerCase(Locale.ROOT).replace('_', '.'),
                System.getenv().getOrDefault(variable, "")));
  }

  /** The function gives a variable's value, or empty text. */
  public OtlpConfig(UnaryOperator<String> variables) {
    BinaryOperator<String> read =
        (name, fallback) ->
            variables.apply(name).isBlank() ? fallback : variables.apply(name).strip();
    String endpoint = read.apply("DUNLIN_OTLP_ENDPOINT", "");
    String seconds = read.apply("DUNLIN_OTLP_INTERVAL_SECONDS", "30");
    String percent = read.apply("DUNLIN_OTLP_TRACES_PERCENT", "100");
    boolean isOn =
        isEndpoint(endpoint)
            && SECONDS.matcher(seconds).matches()
            && PERCENT.matcher(percent).matches();

    Map<String, String> all = new HashMap<>();
    all.put("otel.sdk.disabled", String.valueOf(!isOn));
    all.put("otel.traces.exporter", isOn ? "otlp" : "none");
    all.put("otel.metrics.exporter", isOn ? "otlp" : "none");
    all.put("otel.logs.exporter", "none");
    if (isOn) {
      all.put("otel.exporter.otlp.endpoint", endpoint.replaceFirst("/+$", ""));
      all.put("otel.exporter.otlp.protocol", "http/protobuf");
      all.put("otel.metric.export.interval", seconds + "000");
      all.put("otel.bsp.schedule.delay", Math.min(Integer.parseInt(seconds), 5) + "000");
      // An exemplar of the server's own metrics would hold the URL that they leave out.
      all.put("otel.metrics.exemplar.filter", "always_off");
      all.put("otel.traces.sampler", OwnSpansOnly.NAME);
      all.put(OwnSpansOnly.PERCENT, percent);
      all.put("otel.service.name", read.apply("OTEL_SERVICE_NAME", "dunlin"));
      all.put(
          "otel.resource.attributes",
          "service.instance.id=" + INSTANCE + "," + read.apply("OTEL_RESOURCE_ATTRIBUTES", ""));
      // Liberty would export its command line, on which a secret may have been set.
      all.put(
          "otel.java.disabled.resource.providers",
          "io.opentelemetry.instrumentation.resources.ProcessResourceProvider");
    }
    properties = Map.copyOf(all);
  }

  public static boolean isEndpoint(String url) {
    try {
      URI parsed = new URI(url);
      return ENDPOINT.matcher(url).matches()
          && parsed.getHost() != null
          && parsed.getPort() <= 65_535;
    } catch (URISyntaxException malformed) {
      return false;
    }
  }

  @Override
  public Set<String> getPropertyNames() {
    return properties.keySet();
  }

  @Override
  public @Nullable String getValue(String name) {
    return properties.get(name);
  }

  @Override
  public String getName() {
    return "Dunlin's OTLP settings";
  }

  @Override
  public int getOrdinal() {
    return ORDINAL;
  }
}
