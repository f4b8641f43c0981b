package dev.dunlin.health;

import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheckResponse;

/** Made without the API's builder, which only a server with a health subsystem provides. */
final class Responses {
  private Responses() {}

  static HealthCheckResponse of(String name, boolean isUp) {
    return new HealthCheckResponse(
        name,
        isUp ? HealthCheckResponse.Status.UP : HealthCheckResponse.Status.DOWN,
        Optional.empty());
  }
}
