package dev.dunlin.web.console.kit;

import dev.dunlin.platform.json.Json;
import java.util.Map;

/** The colour of a badge or a message. */
public enum Tone {
  NEUTRAL,
  INFO,
  GOOD,
  WARN,
  BAD;

  private static final Map<Tone, String> STATUSES =
      Map.of(
          GOOD,
          "active paid succeeded delivered enabled completed complete processed sent ready repaired resolved recovered won",
          INFO,
          "trialing open pending processing delivering scheduled authorized requires_capture starting started advancing queued",
          WARN,
          "past_due incomplete paused requires_action requires_payment_method needs_attention needs_response under_review stopping stopped retrying",
          BAD,
          "failed unpaid uncollectible exhausted lost overdue");

  /** The same status has the same colour on every object. */
  public static Tone of(String status) {
    return STATUSES.entrySet().stream()
        .filter(tone -> (" " + tone.getValue() + " ").contains(" " + status + " "))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(NEUTRAL);
  }

  public String css() {
    return Json.name(this);
  }
}
