package dev.dunlin.web.console.timeline;

import dev.dunlin.web.console.kit.Block;
import dev.dunlin.web.console.kit.Tone;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has happened to an object, newest first. */
public record Timeline(List<Entry> entries, @Nullable String allPath) implements Block {
  /** One event, and who caused it. */
  public record Entry(
      String eventId,
      Instant time,
      String title,
      Tone tone,
      @Nullable Object detail,
      String actor) {}

  @Override
  public String template() {
    return "kit/timeline";
  }
}
