package dev.dunlin.health.otlp;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigProperties;
import io.opentelemetry.sdk.autoconfigure.spi.traces.ConfigurableSamplerProvider;
import io.opentelemetry.sdk.trace.data.LinkData;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingResult;
import java.util.List;

/**
 * Drops the spans that the server makes. They hold each request's whole URL, and so the tokens of
 * hosted pages and the email addresses in filters.
 */
public final class OwnSpansOnly implements ConfigurableSamplerProvider {
  /** The attribute that Dunlin starts each of its own spans with. */
  public static final String MARK = "dunlin.activity";

  static final String NAME = "dunlin";
  static final String PERCENT = "otel.dunlin.traces.percent";

  private static final AttributeKey<String> MARK_KEY = AttributeKey.stringKey(MARK);

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public Sampler createSampler(ConfigProperties config) {
    Sampler share =
        Sampler.parentBased(Sampler.traceIdRatioBased(config.getInt(PERCENT, 100) / 100.0));
    return new Sampler() {
      @Override
      public SamplingResult shouldSample(
          Context parent,
          String traceId,
          String name,
          SpanKind kind,
          Attributes attributes,
          List<LinkData> links) {
        return attributes.get(MARK_KEY) == null
            ? SamplingResult.drop()
            : share.shouldSample(parent, traceId, name, kind, attributes, links);
      }

      @Override
      public String getDescription() {
        return "Dunlin's own spans, " + share.getDescription();
      }
    };
  }
}
