package dev.dunlin.telemetry;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.LongHistogram;
import io.opentelemetry.api.metrics.Meter;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;

/** Times requests, alike on both servers and for all of Dunlin's pages. */
@ApplicationScoped
public class RequestMetrics {
  @Inject Meter meter;

  private LongHistogram duration;

  @PostConstruct
  void create() {
    duration =
        Durations.histogram(
            meter,
            "dunlin.request.duration",
            "The time to answer a request",
            Durations.UP_TO_A_MINUTE);
  }

  /** Only while telemetry is on. */
  public void answered(String method, String route, int status, Duration took) {
    duration.record(
        took.toMillis(),
        Attributes.builder()
            .put("method", method)
            .put("route", route)
            .put("status", status)
            .build());
  }
}
