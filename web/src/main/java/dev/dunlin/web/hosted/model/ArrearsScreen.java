package dev.dunlin.web.hosted.model;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.hosted.Restarts;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.notification.Fallback;
import dev.dunlin.notification.Wording;
import dev.dunlin.portal.Arrears;
import dev.dunlin.portal.PortalOverview;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a customer owes after failed payments, as they read it.
 *
 * @param otherUnpaid the invoices that a new method is not charged for
 * @param paidInstead what other methods have paid in place of the one just given
 */
public record ArrearsScreen(
    Arrears arrears,
    List<Row> rows,
    List<Restarts.Restart> restarts,
    List<Restarts.Cancelled> cancelled,
    List<PortalOverview.LinkedInvoice> otherUnpaid,
    List<Fallback> paidInstead) {
  /** One invoice. */
  public record Row(String number, String date, String amount, String status, Arrears.Debt debt) {}

  public static ArrearsScreen of(
      Arrears arrears,
      List<Restarts.Restart> restarts,
      List<Restarts.Cancelled> cancelled,
      List<PortalOverview.LinkedInvoice> otherUnpaid,
      List<Fallback> paidInstead,
      ZoneId zone) {
    return new ArrearsScreen(
        arrears,
        arrears.debts().stream().map(debt -> row(debt, zone)).toList(),
        restarts,
        cancelled,
        otherUnpaid,
        paidInstead);
  }

  /** The dunning email's page has no use for a new method unless that would pay something. */
  public String title(boolean inPortal) {
    if (inPortal || arrears.newMethodWouldPay()) {
      return "Update your payment method";
    }
    if (arrears.debts().isEmpty()) {
      return switch (otherUnpaid.size()) {
        case 0 -> "You are all paid up";
        case 1 -> "You have an unpaid invoice";
        default -> "You have unpaid invoices";
      };
    }
    if (arrears.isPayable()) {
      return "Your spending limits have stopped a payment";
    }
    return arrears.has(PaymentStage.AWAITS_CONFIRMATION)
        ? "Confirm your payment"
        : "Your payment is in progress";
  }

  public String button(String verb) {
    if (!arrears.newMethodWouldPay()) {
      return verb;
    }
    Map<CurrencyCode, Long> charged = arrears.chargedAtoms();
    return verb + " and pay " + (charged.isEmpty() ? "from your balance" : inWords(charged));
  }

  static String payable(Arrears arrears) {
    return inWords(arrears.payableAtoms());
  }

  public static @Nullable String balanceNote(Arrears arrears) {
    if (arrears.fromBalanceAtoms().isEmpty()) {
      return null;
    }
    Map<CurrencyCode, Long> charged = arrears.chargedAtoms();
    return charged.isEmpty()
        ? "Your balance pays all of it."
        : "Your balance pays %s, which leaves %s."
            .formatted(inWords(arrears.fromBalanceAtoms()), inWords(charged));
  }

  private static String inWords(Map<CurrencyCode, Long> sums) {
    return sums.entrySet().stream()
        .map(sum -> Wording.amount(sum.getKey(), sum.getValue()))
        .collect(Collectors.joining(" and "));
  }

  private static Row row(Arrears.Debt debt, ZoneId zone) {
    InvoiceView invoice = debt.invoice();
    return new Row(
        requireNonNull(invoice.number()),
        Wording.date(requireNonNull(invoice.finalizedAt()), zone),
        Wording.amount(requireNonNull(invoice.currency()), debt.dueAtom()),
        status(debt),
        debt);
  }

  private static String status(Arrears.Debt debt) {
    String outcome =
        debt.fallback() != null
            ? debt.fallback().inWords()
            : switch (debt.stage()) {
              case PROCESSING -> "A payment is in progress.";
              case AWAITS_CONFIRMATION -> "Your bank asks you to confirm the payment.";
              case UNPAID, CLOSED -> debt.failure().reasonAndStep();
            };
    return debt.stage() != PaymentStage.UNPAID
            || debt.retryMethod() == null
            || debt.isBeyondLimits()
        ? outcome
        : outcome + " We will try again with " + debt.retryMethod() + ".";
  }
}
