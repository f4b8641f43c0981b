package dev.dunlin.hosted;

import static java.util.Objects.requireNonNull;

import dev.dunlin.mail.SenderIdentity;
import dev.dunlin.platform.link.SignedLink;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Whoever holds a link that has not expired. At checkout they may be no customer yet. */
public record Visitor(
    SignedLink link,
    @Nullable String customerId,
    SenderIdentity seller,
    ZoneId zone,
    boolean livemode) {
  public String customer() {
    return requireNonNull(customerId);
  }
}
