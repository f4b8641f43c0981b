package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.Visitor;
import dev.dunlin.notification.Wording;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What surrounds every page. A link that is refused has no visitor. */
public record PageFrame(String nonce, @Nullable Visitor visitor, @Nullable Notice notice) {
  public Visitor who() {
    return requireNonNull(visitor);
  }

  public String seller() {
    return who().seller().name();
  }

  public String url(String subPath) {
    return who().link().url(subPath);
  }

  public String date(Instant time) {
    return Wording.date(time, who().zone());
  }
}
