package dev.dunlin.web;

import dev.dunlin.health.DatabaseCheck;
import dev.dunlin.health.PoolCheck;
import dev.dunlin.health.TimerCheck;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** WildFly reports health only on its management port. Liberty answers these paths itself. */
@Path("health")
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class HealthResource {
  /** One check, in MicroProfile Health's format. */
  public record Check(String name, String status) {}

  /** All checks, in MicroProfile Health's format. */
  public record Report(String status, List<Check> checks) {}

  @Inject @Liveness TimerCheck timer;
  @Inject @Readiness DatabaseCheck database;
  @Inject @Readiness PoolCheck pool;

  @GET
  public Response all() {
    return report(timer, database, pool);
  }

  @GET
  @Path("live")
  public Response live() {
    return report(timer);
  }

  @GET
  @Path("ready")
  public Response ready() {
    return report(database, pool);
  }

  private static Response report(HealthCheck... checks) {
    List<HealthCheckResponse> results = Arrays.stream(checks).map(HealthCheck::call).toList();
    boolean up =
        results.stream().allMatch(result -> result.getStatus() == HealthCheckResponse.Status.UP);
    List<Check> shown =
        results.stream()
            .map(result -> new Check(result.getName(), result.getStatus().name()))
            .toList();
    return Response.status(up ? 200 : 503).entity(new Report(up ? "UP" : "DOWN", shown)).build();
  }
}
