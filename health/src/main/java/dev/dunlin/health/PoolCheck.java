package dev.dunlin.health;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready unless the connection pool is exhausted. */
@Readiness
@ApplicationScoped
public class PoolCheck implements HealthCheck {
  private volatile BooleanSupplier isExhausted = () -> false;

  /** The supplier must not wait for a connection. */
  public void follow(BooleanSupplier exhausted) {
    isExhausted = exhausted;
  }

  @Override
  public HealthCheckResponse call() {
    return Responses.of("connection-pool", !isExhausted.getAsBoolean());
  }
}
