package dev.dunlin.web.console.billing.subscription;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.UpcomingInvoice;
import dev.dunlin.subscription.preview.PreviewWords;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.LineTable;
import dev.dunlin.web.console.billing.SubscriptionWords;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws what a change to a subscription would do. */
final class PreviewBlocks {
  private PreviewBlocks() {}

  static PreviewWords words(ZoneId zone) {
    return new PreviewWords("the customer's", time -> BillingBlocks.day(time, zone));
  }

  /** The prices are those of its items, and of the plan that it awaits. */
  static List<Object> of(ChangePreview change, BillablePrices billablePrices, ZoneId zone) {
    List<Object> parts = new ArrayList<>();
    if (PreviewWords.isOfLaterDate(change)) {
      parts.add(
          "This happens on "
              + BillingBlocks.day(requireNonNull(change.effectiveAt()), zone)
              + ", if nothing else changes:");
    }
    SubscriptionView after = change.subscription();
    // A preview sends no charge, so a new subscription still awaits the one that is named below.
    boolean awaitsThisCharge =
        after.status() == SubscriptionStatus.INCOMPLETE && change.payment() != null;
    parts.add(
        Ui.row(
            awaitsThisCharge ? null : after.status(),
            SubscriptionWords.plan(after.items(), billablePrices)
                + ", at "
                + SubscriptionWords.listPrice(after, billablePrices)
                + (awaitsThisCharge ? "" : " · " + SubscriptionWords.next(after, zone))));
    planChange(after, change.upcomingInvoices(), billablePrices, zone).ifPresent(parts::add);

    Instant endsAt = after.cancelAt();
    if (endsAt != null
        && endsAt.equals(change.effectiveAt())
        && !after.status().hasEnded()
        && !after.cancelAtPeriodEnd()) {
      parts.add(
          "It goes on as it is until "
              + BillingBlocks.day(endsAt, zone)
              + ". Any refund is worked out then.");
    }

    change
        .invoices()
        .forEach(invoice -> parts.add(headed("Invoiced", LineTable.of(invoice, zone))));
    if (hasProrationsApart(change)) {
      parts.add(
          headed(
              after.status().hasEnded() ? "Prorated" : "Prorated, for a later invoice",
              LineTable.of(change.currency(), change.lines(), zone, line -> null)
                  .totals(
                      change.prorationSubtotalAmountAtom(),
                      change.prorationDiscountAmountAtom(),
                      change.prorationTaxes(),
                      change.prorationAmountAtom())));
    }
    change
        .otherInvoices()
        .forEach(invoice -> parts.add(headed(heading(invoice), LineTable.of(invoice, zone))));

    parts.add(
        Ui.alert(
            needsCare(change) ? Tone.WARN : Tone.INFO,
            String.join(" ", words(zone).money(change))));
    parts.addAll(words(zone).upcoming(change.upcomingInvoices()));
    return parts;
  }

  /** Which plan it awaits, at what price, and from when. */
  static Optional<String> planChange(
      SubscriptionView subscription,
      List<UpcomingInvoice> upcoming,
      BillablePrices billablePrices,
      ZoneId zone) {
    return words(zone)
        .planChangeTime(subscription, upcoming)
        .map(
            when ->
                "It changes to "
                    + SubscriptionWords.pendingPlan(subscription, billablePrices)
                    + ", "
                    + when
                    + ".");
  }

  /** A refund's prorations are not on a final invoice that bills only usage. */
  private static boolean hasProrationsApart(ChangePreview change) {
    if (change.lines().isEmpty()) {
      return false;
    }
    return change.subscription().status().hasEnded()
        ? change.invoices().stream()
            .flatMap(invoice -> invoice.lines().stream())
            .noneMatch(line -> line.proration())
        : change.invoices().isEmpty();
  }

  private static boolean needsCare(ChangePreview change) {
    ChangePreview.PreviewedPayment payment = change.payment();
    return change.refundAmountAtom() > 0
        || !change.voidedInvoices().isEmpty()
        || (payment != null && payment.failureCode() != null);
  }

  private static Object headed(String heading, LineTable table) {
    return Ui.stack(Ui.strong(heading), table);
  }

  private static String heading(InvoicePreview other) {
    return other.totalAmountAtom() < 0
        ? "Credited to the customer's balance, on a separate invoice"
        : "Invoiced separately";
  }
}
