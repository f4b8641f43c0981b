package dev.dunlin.web.hosted.model;

import dev.dunlin.hosted.TestCard;

/** Says what each of the sandbox's cards does. */
public final class TestCardLabels {
  private TestCardLabels() {}

  public static String of(TestCard card) {
    return switch (card) {
      case OK -> "A card that works";
      case REQUIRES_ACTION -> "A card that asks for confirmation";
      case INSUFFICIENT_FUNDS -> "A card with insufficient funds";
      case STOLEN_CARD -> "A card reported stolen";
      case PENDING -> "A debit that takes two days";
    };
  }
}
