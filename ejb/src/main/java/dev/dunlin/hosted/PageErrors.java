package dev.dunlin.hosted;

import dev.dunlin.platform.Refusal;

/** Refusals that are worded for the customer. A page shows the message of no other. */
public final class PageErrors {
  public static final String CODE = "for_customer";

  private PageErrors() {}

  public static Refusal field(String name, String sentence) {
    return new Refusal(Refusal.Kind.VALIDATION_ERROR, CODE, sentence, name);
  }

  public static Refusal conflict(String sentence) {
    return Refusal.conflict(CODE, sentence);
  }
}
