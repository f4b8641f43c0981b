package dev.dunlin.web.api.billing;

import dev.dunlin.usage.UsageRecordingService;
import dev.dunlin.web.conventions.ApiResource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Usage, as it is reported. */
@Path("v1/usage-events")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class UsageEventsResource {
  @Inject UsageRecordingService recorder;

  @POST
  @Operation(summary = "Report up to 1,000 usage events")
  public UsageRecordingService.UsageReceipt record(UsageRecordingService.NewUsageEvents body) {
    return recorder.record(body);
  }
}
