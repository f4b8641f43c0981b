package dev.dunlin.web.api.settings;

import dev.dunlin.platform.work.TestClockService;
import dev.dunlin.web.conventions.ApiResource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** A sandbox account's clock. */
@Path("v1/test-clock")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class TestClockResource {
  @Inject TestClockService clock;

  @GET
  @Operation(summary = "Get the clock")
  public TestClockService.TestClockView get() {
    return clock.get();
  }

  @POST
  @Path("advance")
  @Operation(summary = "Step the clock through all that is due up to a time")
  public TestClockService.TestClockView advance(TestClockService.ClockAdvance body) {
    return clock.advance(body);
  }
}
