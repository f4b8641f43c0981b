package dev.dunlin.web.hosted;

import dev.dunlin.platform.PublicUrl;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** What any request for a hosted page may carry. */
public class HostedRequest {
  @QueryParam("token")
  @Nullable String token;

  /** Counts the reloads of a page that waits for a processor. */
  @QueryParam("wait")
  @Nullable String wait;

  /** The customer is back from a processor's page, whose news may not have arrived. */
  @QueryParam("back")
  @Nullable String back;

  @QueryParam("notice")
  @Nullable String notice;

  @HeaderParam("Cookie")
  @Nullable String cookies;

  @HeaderParam("Sec-Fetch-Site")
  @Nullable String site;

  @HeaderParam("Origin")
  @Nullable String origin;

  /** -1 unless the page has been told to wait. */
  int waited() {
    return wait != null && wait.matches("\\d{1,3}") ? Integer.parseInt(wait) : -1;
  }

  /**
   * No cookie authorizes a page, so another site cannot forge a form without knowing the link. This
   * refuses it even then. Under {@code no-referrer}, a page's own forms have the origin "null".
   */
  boolean isFromAnotherSite() {
    return site != null
        ? !site.equals("same-origin") && !site.equals("none")
        : origin != null && !origin.equals("null") && !PublicUrl.of("/").startsWith(origin + "/");
  }
}
