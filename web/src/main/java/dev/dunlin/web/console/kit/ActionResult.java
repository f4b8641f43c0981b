package dev.dunlin.web.console.kit;

import dev.dunlin.platform.Ids;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What has come of an action: where the user goes next, and what they are told there. */
public record ActionResult(
    String path, Flash flash, @Nullable String subject, @Nullable Supplier<ActionResult> later) {
  public static ActionResult to(String path, String message) {
    return new ActionResult(path, new Flash(Tone.GOOD, message, null), null, null);
  }

  public ActionResult tone(Tone tone) {
    return new ActionResult(path, new Flash(tone, flash.message(), flash.secret()), subject, later);
  }

  /** Shown once, with a button that copies it. */
  public ActionResult reveal(@Nullable String secret) {
    return new ActionResult(path, new Flash(flash.tone(), flash.message(), secret), subject, later);
  }

  /** The object to name in the action log, where neither path has its id. */
  public ActionResult about(String id) {
    return new ActionResult(path, flash, id, later);
  }

  /** Money moves after the commit. This then runs in another transaction, and says how it went. */
  public ActionResult then(Supplier<ActionResult> afterMoneyHasMoved) {
    return new ActionResult(path, flash, subject, afterMoneyHasMoved);
  }

  public Optional<String> objectId() {
    return Optional.ofNullable(subject)
        .or(() -> Optional.of(path.substring(path.lastIndexOf('/') + 1)).filter(Ids::isWellFormed));
  }
}
