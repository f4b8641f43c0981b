package dev.dunlin.telemetry;

import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.trace.Telemetry;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.LongCounter;
import io.opentelemetry.api.metrics.LongHistogram;
import io.opentelemetry.api.metrics.Meter;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;

/** Counts and times the executions of batch jobs. */
@ApplicationScoped
public class JobMetrics {
  /** How an execution has ended. */
  public enum JobOutcome {
    COMPLETED,
    STOPPED,
    FAILED
  }

  private static final List<String> JOBS = List.of("reconcile", "retention", "recover", "import");

  @Inject Meter meter;

  private LongCounter executions;
  private LongHistogram duration;

  @PostConstruct
  void create() {
    executions =
        meter
            .counterBuilder("dunlin.job.executions")
            .setDescription("Executions that have ended")
            .build();
    duration =
        Durations.histogram(
            meter, "dunlin.job.duration", "The time of one execution", Durations.UP_TO_A_DAY);
  }

  /** Without a zero before it, a job's first failure would be no increase, and raise no alert. */
  void beginAtZero() {
    for (String job : JOBS) {
      for (JobOutcome outcome : JobOutcome.values()) {
        executions.add(0, attributes(job, outcome));
      }
    }
  }

  public void ended(String job, JobOutcome outcome, Duration took) {
    if (Telemetry.isOn()) {
      executions.add(1, attributes(job, outcome));
      duration.record(took.toMillis(), attributes(job, outcome));
    }
  }

  /** Not "job", which Prometheus keeps for the service's name. */
  private static Attributes attributes(String job, JobOutcome outcome) {
    return Attributes.builder().put("name", job).put("outcome", Json.name(outcome)).build();
  }
}
