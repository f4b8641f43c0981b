package dev.dunlin.subscription.preview;

import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.invoice.pricing.SeparateInvoicePreview;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.payment.PaymentErrors;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.UpcomingInvoice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Puts a preview into sentences, the same ones for the console and the portal.
 *
 * @param whose the owner of the balance, as the reader knows them: "your" or "the customer's"
 * @param dates writes a day as the page does
 */
public record PreviewWords(String whose, Function<Instant, String> dates) {
  /** All that the change charges, voids, refunds and credits. */
  public List<String> money(ChangePreview change) {
    AmountFormat amounts = new AmountFormat(change.currency());
    List<String> said = new ArrayList<>();
    Map<String, Long> sums = new LinkedHashMap<>();
    sums.put(" is paid from " + whose + " balance.", change.balanceAppliedAtom());
    sums.put(" is too small to charge, and goes on a later invoice.", change.carriedAmountAtom());
    sums.put(" is refunded.", change.refundAmountAtom());
    sums.put(" goes to " + whose + " balance.", change.balanceCreditedAtom());

    ChangePreview.PreviewedPayment payment = change.payment();
    said.add(
        payment == null
            ? "Nothing is charged " + when(change) + "."
            : amounts.full(payment.amountAtom()) + collected(payment, change));
    change.voidedInvoices().forEach(invoice -> said.add(voided(invoice, amounts)));
    for (ChangePreview.PreviewedCreditNote note : change.creditNotes()) {
      said.add(
          "Invoice %s gets a credit note of %s."
              .formatted(note.invoiceNumber(), amounts.full(note.totalAmountAtom())));
    }
    sums.forEach(
        (fate, atoms) -> {
          if (atoms > 0) {
            said.add(amounts.full(atoms) + fate);
          }
        });
    change.openInvoices().forEach(invoice -> said.add(open(invoice, amounts)));
    change.upcomingInvoices().stream()
        .filter(next -> next.kind() == UpcomingInvoice.UpcomingKind.DRAFT)
        .map(draft -> amounts.full(draft.invoice().totalAmountAtom()))
        .forEach(
            total -> said.add("It has just renewed, and " + total + " is still billed for that."));
    return said;
  }

  /** Each invoice that is to come, with its amount and its day. */
  public List<String> upcoming(List<UpcomingInvoice> invoices) {
    List<String> said = new ArrayList<>();
    for (UpcomingInvoice next : invoices) {
      InvoicePreview invoice = next.invoice();
      AmountFormat amounts = new AmountFormat(invoice.currency());
      String name =
          next.kind() == UpcomingInvoice.UpcomingKind.FINAL
              ? "The final invoice"
              : (said.isEmpty() ? "The next invoice" : "The one after that");
      said.add(
          "%s is %s%s, on %s.%s%s%s"
              .formatted(
                  name,
                  invoice.totalAmountAtom() < 0 ? "a credit of " : "for ",
                  amounts.full(Math.abs(invoice.totalAmountAtom())),
                  dates.apply(next.at()),
                  next.includesUsage() ? " Any further usage is added to it." : "",
                  separate(invoice.separateInvoices(), amounts),
                  invoice.balanceAppliedAtom() > 0
                      ? " Of the %s, %s balance pays %s."
                          .formatted(
                              amounts.full(invoice.totalAmountAtom()),
                              whose,
                              amounts.full(invoice.balanceAppliedAtom()))
                      : ""));
    }
    return said;
  }

  /**
   * When the subscription's pending plan begins. That is with its next billed period, which a pause
   * puts off. Empty if it has none, or ends first.
   */
  public Optional<String> planChangeTime(SubscriptionView view, List<UpcomingInvoice> upcoming) {
    SubscriptionView.PendingChangeView change = view.pendingChange();
    if (change == null || change.invoiceId() != null) {
      return Optional.ofNullable(change).map(held -> "once that is paid for");
    }
    boolean waits =
        view.pauseAtPeriodEnd()
            || view.status() == SubscriptionStatus.PAUSED
            || view.status() == SubscriptionStatus.UNPAID;
    return upcoming.stream()
        .filter(next -> next.kind() == UpcomingInvoice.UpcomingKind.NEXT_PERIOD)
        .map(next -> "on " + dates.apply(next.at()))
        .findFirst()
        .or(
            () ->
                Optional.of("when billing resumes")
                    .filter(when -> waits && !view.cancelAtPeriodEnd()));
  }

  /** A cancellation on a date is previewed as it will happen on that date. */
  public static boolean isOfLaterDate(ChangePreview change) {
    return change.subscription().status().hasEnded()
        && !Objects.equals(change.effectiveAt(), change.createdAt());
  }

  private static String when(ChangePreview change) {
    return isOfLaterDate(change) ? "then" : "now";
  }

  private String collected(ChangePreview.PreviewedPayment payment, ChangePreview change) {
    if (payment.paymentMethodLabel() != null) {
      return " is charged " + when(change) + ", to " + payment.paymentMethodLabel() + ".";
    }
    String invoiced = " is invoiced " + when(change);
    if (payment.failureCode() != null) {
      return invoiced
          + (payment.failureCode().equals(PaymentErrors.NO_PAYMENT_METHOD)
              ? ", and cannot be charged: there is no payment method."
              : ", and cannot be charged: " + whose + " spending limits do not allow it.");
    }
    Instant due = payment.dueDate();
    return invoiced
        + ", and not charged."
        + (due == null || isOfLaterDate(change) ? "" : " It is due on " + dates.apply(due) + ".");
  }

  private static String voided(ChangePreview.VoidedInvoice invoice, AmountFormat amounts) {
    String total = amounts.full(invoice.totalAmountAtom());
    return invoice.number() == null
        ? "The draft invoice for " + total + " is voided."
        : "Invoice " + invoice.number() + ", for " + total + ", is voided.";
  }

  private static String open(ChangePreview.OpenInvoice invoice, AmountFormat amounts) {
    String due = amounts.full(invoice.dueAmountAtom());
    return invoice.voidedUnlessPaid()
        ? "Invoice %s is being charged %s, and is voided if that fails."
            .formatted(invoice.number(), due)
        : "%s stays owed on invoice %s.".formatted(due, invoice.number());
  }

  private String separate(List<SeparateInvoicePreview> invoices, AmountFormat amounts) {
    if (invoices.isEmpty()) {
      return "";
    }
    return invoices.stream()
        .map(SeparateInvoicePreview::totalAmountAtom)
        .map(
            atoms ->
                (atoms < 0 ? "a separate credit of " : "a separate invoice for ")
                    + amounts.full(Math.abs(atoms)))
        .collect(
            Collectors.joining(
                " and ", " With it comes ", ", because " + whose + " tax status has changed."));
  }
}
