package dev.dunlin.hosted;

import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The sandbox's cards that a customer can pick on a page. */
public enum TestCard {
  OK("A card that works"),
  REQUIRES_ACTION("A card that asks for confirmation"),
  INSUFFICIENT_FUNDS("A card with insufficient funds"),
  STOLEN_CARD("A card reported stolen"),
  PENDING("A debit that takes two days");

  private final String label;

  TestCard(String label) {
    this.label = label;
  }

  static Optional<TestCard> of(@Nullable String token) {
    return Arrays.stream(values()).filter(card -> card.token().equals(token)).findFirst();
  }

  public String token() {
    return "tok_" + Json.name(this);
  }

  public String label() {
    return label;
  }
}
