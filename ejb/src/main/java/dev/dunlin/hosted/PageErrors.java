package dev.dunlin.hosted;

import dev.dunlin.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Refusals that are worded for the customer. A page shows the message of no other. Their data
 * replaces the values of the form's fields.
 */
public final class PageErrors {
  public static final String CODE = "for_customer";

  /** The code for a form whose page has changed since it was loaded. */
  public static final String OUT_OF_DATE = "out_of_date";

  /** What a form sends as {@code warned} if its page showed no warning. */
  public static final String NOT_WARNED = "none";

  private PageErrors() {}

  public static Refusal outOfDate() {
    return Refusal.conflict(OUT_OF_DATE, "The page is out of date.");
  }

  public static Refusal amountChanged() {
    return conflict("The amount has changed since you saw it. Nothing was charged.");
  }

  /**
   * Refuses a form once, so that the customer reads a warning before they go on. A form that does
   * not say what its page showed is let through.
   */
  public static void warnOnce(@Nullable String warned, @Nullable String warning, String howToGoOn) {
    if (warning != null && warned != null && !warned.equals(warning)) {
      throw conflict(warning + " " + howToGoOn).with("warned", warning);
    }
  }

  public static Refusal field(String name, String sentence) {
    return new Refusal(Refusal.Kind.VALIDATION_ERROR, CODE, sentence, name);
  }

  public static Refusal conflict(String sentence) {
    return Refusal.conflict(CODE, sentence);
  }
}
