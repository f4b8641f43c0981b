package dev.dunlin.hosted;

import dev.dunlin.customer.PaymentMethodView;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a customer can pay.
 *
 * @param processorId where a new card would be saved
 */
public record PaymentOptions(
    @Nullable PaymentMethodView saved, Entry entry, @Nullable String processorId) {
  /** What a form sends to ask for the processor's page. */
  public static final String NEW_CARD = "new";

  /** How a new card is given, which depends on the processor. */
  public enum Entry {
    TEST_CARDS,
    PROCESSOR_PAGE,
    NONE
  }

  public boolean isEmpty() {
    return saved == null && entry == Entry.NONE;
  }

  public PaymentOptions withoutSaved() {
    return new PaymentOptions(null, entry, processorId);
  }

  /** A form with one option shows no choice, and so sends none. */
  public boolean leadsToProcessor(@Nullable String choice) {
    return entry == Entry.PROCESSOR_PAGE && (choice == null || choice.equals(NEW_CARD));
  }
}
