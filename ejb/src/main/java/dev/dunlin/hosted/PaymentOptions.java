package dev.dunlin.hosted;

import dev.dunlin.customer.PaymentMethodView;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a customer can pay.
 *
 * @param saved the method that Dunlin would charge by itself
 * @param others further saved methods that the customer may pick
 * @param processorId where a new card would be saved
 */
public record PaymentOptions(
    @Nullable PaymentMethodView saved,
    List<PaymentMethodView> others,
    Entry entry,
    @Nullable String processorId) {
  /** What a form sends to ask for the processor's page. */
  public static final String NEW_CARD = "new";

  /** How a new card is given, which depends on the processor. */
  public enum Entry {
    TEST_CARDS,
    PROCESSOR_PAGE,
    NONE
  }

  public List<PaymentMethodView> allSaved() {
    return Stream.concat(Stream.ofNullable(saved), others.stream()).toList();
  }

  public boolean isEmpty() {
    return allSaved().isEmpty() && entry == Entry.NONE;
  }

  public PaymentOptions withoutSaved() {
    return new PaymentOptions(null, List.of(), entry, processorId);
  }

  /** A form with one option shows no choice, and so sends none. */
  public boolean leadsToProcessor(@Nullable String choice) {
    return entry == Entry.PROCESSOR_PAGE && (choice == null || choice.equals(NEW_CARD));
  }
}
