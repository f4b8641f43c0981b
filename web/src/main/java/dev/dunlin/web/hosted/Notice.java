package dev.dunlin.web.hosted;

import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a page says about the request that led to it. */
public enum Notice {
  OUT_OF_DATE(
      "warn",
      "That page was out of date. What it offered has been done already, or is no longer possible."),
  CODE_APPLIED("good", "Your code is applied. Check the new total. Nothing has been charged yet."),
  NO_CARD("warn", "You left before entering a card, so nothing was charged."),
  TERMS_CHANGED(
      "warn",
      "The terms changed while you were entering your card, so it was not charged. Check the new ones."),
  LIMITS_SAVED("good", "Your limits are saved.");

  private final String tone;
  private final String text;

  Notice(String tone, String text) {
    this.tone = tone;
    this.text = text;
  }

  static @Nullable Notice named(@Nullable String name) {
    return Arrays.stream(values())
        .filter(notice -> Json.name(notice).equals(name))
        .findFirst()
        .orElse(null);
  }

  String addedTo(String link) {
    return link + "&notice=" + Json.name(this);
  }

  public String tone() {
    return tone;
  }

  public String text() {
    return text;
  }
}
