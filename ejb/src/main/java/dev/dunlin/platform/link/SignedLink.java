package dev.dunlin.platform.link;

import dev.dunlin.platform.PublicUrl;
import java.time.Instant;

/** A genuine link. It expires by its account's clock. */
public record SignedLink(
    LinkKind kind, String accountId, String subjectId, Instant expiresAt, String token) {
  public String url() {
    return url("");
  }

  /** A page below the link's own. The token is in the query, which is never logged. */
  public String url(String subPath) {
    return PublicUrl.of(kind.path() + subPath + "?token=" + token);
  }
}
