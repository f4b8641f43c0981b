package dev.dunlin.web.memory;

import dev.dunlin.platform.json.Json;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;

/**
 * Opens a request's share before its body is parsed. It writes a large answer or a PDF out before
 * it closes the share, so that a client who reads slowly keeps neither the objects nor a turn.
 */
@Provider
@ApplicationScoped
@Priority(Priorities.USER - 1) // AuthorizationFilter may parse the body.
public class MemoryFilter implements ContainerRequestFilter, ContainerResponseFilter {
  private static final MediaType PDF = new MediaType("application", "pdf");

  @Inject RequestMemory memory;

  @Override
  public void filter(ContainerRequestContext request) {
    memory.open();
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response)
      throws IOException {
    try {
      if (response.getEntity() instanceof Record answer && memory.isLarge()) {
        response.setEntity(memory.spooled(out -> Json.write(answer, out)));
      } else if (response.getEntity() instanceof byte[] bytes && memory.isLarge()) {
        response.setEntity(memory.spooled(out -> out.write(bytes)));
      } else if (response.getEntity() instanceof StreamingOutput document
          && PDF.equals(response.getMediaType())) {
        response.setEntity(memory.spooled(document));
      }
    } finally {
      memory.closeShare();
    }
  }
}
