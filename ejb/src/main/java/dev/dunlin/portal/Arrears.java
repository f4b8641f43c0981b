package dev.dunlin.portal;

import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.notification.Fallback;
import dev.dunlin.notification.PaymentFailure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a customer owes after failed payments, and how they can give a new card.
 *
 * @param payableAtoms the sums of what is not being charged already, in the order of the debts
 * @param allowedAtoms the part of those sums that no spending limit stops
 * @param fromBalanceAtoms what the customer's balance would pay of that part
 * @param ownMethods by subscription id, the label of each method that is charged instead of the
 *     customer's usual one
 * @param awaitsCard the processor has not reported a card from the page that was opened last
 */
public record Arrears(
    List<Debt> debts,
    Map<CurrencyCode, Long> payableAtoms,
    Map<CurrencyCode, Long> allowedAtoms,
    Map<CurrencyCode, Long> fromBalanceAtoms,
    PaymentOptions options,
    Map<String, String> ownMethods,
    boolean awaitsCard) {
  /**
   * One invoice, and the link to its page.
   *
   * @param fallback null unless its last attempt went on to another method
   * @param retryMethod the label of the method that its next retry charges; null if none is planned
   * @param limitsUrl null unless a limit stops it, and the visitor may change that limit
   */
  public record Debt(
      InvoiceView invoice,
      long dueAtom,
      PaymentStage stage,
      PaymentFailure failure,
      @Nullable Fallback fallback,
      @Nullable String retryMethod,
      String url,
      @Nullable String limitsUrl) {
    public boolean isBeyondLimits() {
      return stage == PaymentStage.UNPAID && failure.needsOtherLimits();
    }
  }

  public boolean isPayable() {
    return !payableAtoms.isEmpty();
  }

  public boolean newMethodWouldPay() {
    return !allowedAtoms.isEmpty();
  }

  /** What a new method would be charged, in the currencies in which that is something. */
  public Map<CurrencyCode, Long> chargedAtoms() {
    return less(allowedAtoms, fromBalanceAtoms);
  }

  /** What a form carries to say which charges its page named. */
  public String terms() {
    return terms(allowedAtoms, fromBalanceAtoms);
  }

  static String terms(Map<CurrencyCode, Long> allowed, Map<CurrencyCode, Long> fromBalance) {
    return less(allowed, fromBalance).entrySet().stream()
        .map(sum -> sum.getKey().code() + sum.getValue())
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static Map<CurrencyCode, Long> less(
      Map<CurrencyCode, Long> sums, Map<CurrencyCode, Long> parts) {
    Map<CurrencyCode, Long> rest = new LinkedHashMap<>(sums);
    rest.replaceAll((currency, atoms) -> atoms - parts.getOrDefault(currency, 0L));
    rest.values().removeIf(atoms -> atoms == 0);
    return rest;
  }

  public boolean has(PaymentStage stage) {
    return debts.stream().anyMatch(debt -> debt.stage() == stage);
  }
}
