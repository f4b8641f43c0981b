package dev.dunlin.hosted;

import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The sandbox's cards that a customer can pick on a page. */
public enum TestCard {
  OK,
  REQUIRES_ACTION,
  INSUFFICIENT_FUNDS,
  STOLEN_CARD,
  PENDING;

  static Optional<TestCard> of(@Nullable String token) {
    return Arrays.stream(values()).filter(card -> card.token().equals(token)).findFirst();
  }

  public String token() {
    return "tok_" + Json.name(this);
  }
}
