package dev.dunlin.portal;

import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.PaymentStage;
import java.util.List;

/**
 * What a customer owes after failed payments, written for them, and how they can give a new card.
 *
 * @param awaitsCard the processor has not reported a card from the page that was opened last
 * @param payable the sum of what is not being charged already; empty if there is nothing
 */
public record Arrears(
    List<Debt> debts, String payable, PaymentOptions options, boolean awaitsCard) {
  /** One invoice. */
  public record Debt(
      String number, String date, String amount, String standing, PaymentStage stage, String url) {}

  public boolean isPayable() {
    return !payable.isEmpty();
  }

  public boolean has(PaymentStage stage) {
    return debts.stream().anyMatch(debt -> debt.stage() == stage);
  }
}
