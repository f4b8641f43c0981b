package dev.dunlin.telemetry;

import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.webhook.delivery.AttemptsStored;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.LongCounter;
import io.opentelemetry.api.metrics.LongHistogram;
import io.opentelemetry.api.metrics.Meter;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;

/** Counts and times the attempts of deliveries, once they have been committed. */
@ApplicationScoped
public class DeliveryMetrics {
  @Inject Meter meter;

  private LongCounter attempts;
  private LongHistogram duration;
  private LongHistogram latency;

  @PostConstruct
  void create() {
    attempts =
        meter
            .counterBuilder("dunlin.delivery.attempts")
            .setDescription("Attempts to deliver an event")
            .build();
    duration =
        Durations.histogram(
            meter, "dunlin.delivery.duration", "The time of one attempt", Durations.UP_TO_A_MINUTE);
    latency =
        Durations.histogram(
            meter,
            "dunlin.delivery.latency",
            "From queueing an event to its arrival",
            Durations.UP_TO_A_DAY);
  }

  void beginAtZero() {
    record(new AttemptsStored(true, List.of()));
    record(new AttemptsStored(false, List.of()));
  }

  void onAttempts(@Observes AttemptsStored batch) {
    UnitOfWork.current().afterCommit(() -> record(batch));
  }

  private void record(AttemptsStored batch) {
    Attributes mode = Attributes.builder().put("livemode", batch.livemode()).build();
    for (AttemptsStored.Result result : AttemptsStored.Result.values()) {
      attempts.add(
          batch.attempts().stream().filter(attempt -> attempt.result() == result).count(),
          mode.toBuilder().put("outcome", Json.name(result)).build());
    }
    for (AttemptsStored.Stored attempt : batch.attempts()) {
      duration.record(attempt.took().toMillis(), mode);
      if (attempt.latency() != null) {
        latency.record(attempt.latency().toMillis(), mode);
      }
    }
  }
}
