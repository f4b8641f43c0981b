package dev.dunlin.dunning;

import dev.dunlin.mail.Sender;
import java.util.List;

/**
 * What a customer owes after failed payments, written for them, and how they can put it right.
 *
 * @param payable the sum of what is not being charged already; empty if there is nothing
 */
public record Arrears(Sender seller, List<Debt> debts, String payable, Remedy remedy) {
  /** One invoice. */
  public record Debt(String number, String date, String amount, String standing) {}

  /** How a new payment method is given, which depends on the processor. */
  public enum Remedy {
    TEST_CARDS,
    PROCESSOR_PAGE,
    CONTACT_SELLER
  }

  public boolean isPayable() {
    return !payable.isEmpty();
  }
}
