package dev.dunlin.health;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** Alive while the timer that drives due work keeps firing, whether or not the database answers. */
@Liveness
@ApplicationScoped
public class TimerCheck implements HealthCheck {
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(2);

  private volatile boolean started;
  private volatile long lastTickNanos;

  public void ticked() {
    lastTickNanos = System.nanoTime();
    started = true;
  }

  @Override
  public HealthCheckResponse call() {
    // A long migration runs before the first tick, and must not get the node restarted.
    boolean alive = !started || System.nanoTime() - lastTickNanos < LONGEST_SILENCE.toNanos();
    return Responses.of("timer", alive);
  }
}
