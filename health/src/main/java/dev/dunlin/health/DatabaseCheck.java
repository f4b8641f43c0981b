package dev.dunlin.health;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready once the schema is migrated, for as long as the database answers. */
@Readiness
@ApplicationScoped
public class DatabaseCheck implements HealthCheck {
  private volatile BooleanSupplier isAnswering = () -> false;

  public void follow(BooleanSupplier migratedDatabase) {
    isAnswering = migratedDatabase;
  }

  @Override
  public HealthCheckResponse call() {
    return Responses.of("database", isAnswering.getAsBoolean());
  }
}
