package dev.dunlin.web.console.billing.subscription;

import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.NewDocumentQueries;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.LineTable;
import dev.dunlin.web.console.billing.SubscriptionWords;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells what a change to a subscription would do, and afterwards how its payment went. */
@ApplicationScoped
public class SubscriptionOutcomes {
  @Inject SubscriptionQueries subscriptions;
  @Inject InvoiceQueries invoices;
  @Inject UpcomingInvoices upcomingInvoices;
  @Inject NewDocumentQueries documents;

  /** Ends a form whose use case takes {@code is_preview}. */
  Form previewed(
      Form form,
      Visit visit,
      String label,
      String message,
      Function<SubmittedForm, ChangeAnswer> change) {
    String lastInvoiceId = subscriptions.get(visit.id()).latestInvoiceId();
    return form.preview(
            input ->
                preview((ChangePreview) change.apply(input.with("is_preview", true)), visit.zone()))
        .submit(
            label,
            input -> done(((SubscriptionView) change.apply(input)).id(), lastInvoiceId, message));
  }

  Object preview(ChangePreview change, ZoneId zone) {
    List<Object> parts = new ArrayList<>();
    parts.add(afterwards(change.subscription(), zone));
    change
        .invoices()
        .forEach(
            invoice -> parts.add(Ui.stack(Ui.strong("Invoiced"), LineTable.of(invoice, zone))));
    if (change.invoices().isEmpty() && !change.lines().isEmpty()) {
      boolean hasEnded = change.subscription().status().hasEnded();
      parts.add(
          LineTable.of(change.currency(), change.lines(), zone, line -> null)
              .main(
                  hasEnded ? "Prorated" : "On the next invoice, before discounts and tax",
                  change.prorationAmountAtom()));
    }
    List<InvoicePreview> beside =
        documents.invoices().stream()
            .map(InvoicePreview::of)
            .filter(invoice -> !change.invoices().contains(invoice))
            .toList();
    beside.forEach(
        invoice -> parts.add(Ui.stack(Ui.strong(heading(invoice)), LineTable.of(invoice, zone))));
    documents.notes().forEach(note -> parts.add(Ui.alert(Tone.INFO, inWords(note))));
    if (change.refundAmountAtom() > 0) {
      parts.add(
          Ui.alert(
              Tone.WARN,
              BillingBlocks.amount(change.refundAmountAtom(), change.currency())
                  + " is refunded."));
    } else if (change.invoices().isEmpty() && beside.isEmpty()) {
      parts.add(Ui.quiet("Nothing is charged or refunded now."));
    }
    return parts;
  }

  /** Of a subscription that was made in a transaction that will be rolled back. */
  Object preview(SubscriptionView created, ZoneId zone) {
    if (created.latestInvoiceId() == null || created.status() == SubscriptionStatus.TRIALING) {
      InvoicePreview first = upcomingInvoices.of(created.id());
      return Ui.stack(
          "Nothing is charged now. The first invoice to pay comes on "
              + BillingBlocks.day(first.periodStart(), zone)
              + ".",
          LineTable.of(first, zone));
    }
    InvoiceView first = invoices.get(created.latestInvoiceId());
    String amount = BillingBlocks.amount(first.dueAmountAtom(), created.currency());
    return Ui.stack(
        first.lastFailureCode() != null
            ? Ui.alert(
                Tone.WARN,
                amount + " cannot be charged: " + Phrases.words(first.lastFailureCode()) + ".")
            : amount
                + (first.collectionMethod() == CollectionMethod.CHARGE_AUTOMATICALLY
                    ? " is charged now."
                    : " is invoiced now, and not charged."),
        LineTable.of(first, created.currency(), zone, line -> null));
  }

  /** Warns if the change made an invoice whose charge has failed. */
  ActionResult done(String id, @Nullable String lastInvoiceId, String message) {
    ActionResult done = ActionResult.to("subscriptions/" + id, message);
    return done.then(
        () -> {
          String invoiceId = subscriptions.get(id).latestInvoiceId();
          InvoiceView made =
              invoiceId == null || invoiceId.equals(lastInvoiceId) ? null : invoices.get(invoiceId);
          return made != null && made.status().isOutstanding() && made.lastFailureCode() != null
              ? ActionResult.to(done.path(), message + " Its payment failed.").tone(Tone.WARN)
              : done;
        });
  }

  private static String heading(InvoicePreview beside) {
    return beside.totalAmountAtom() < 0
        ? "Credited to the customer's balance, on a separate invoice"
        : "Invoiced separately";
  }

  private static String inWords(NewDocumentQueries.Note note) {
    CreditNoteView view = note.view();
    String issued =
        "Invoice %s gets a credit note of %s."
            .formatted(
                note.invoiceNumber(),
                BillingBlocks.amount(view.totalAmountAtom(), view.currency()));
    return view.balanceAmountAtom() == 0
        ? issued
        : "%s Of that, %s goes to the customer's balance."
            .formatted(issued, BillingBlocks.amount(view.balanceAmountAtom(), view.currency()));
  }

  private static Object afterwards(SubscriptionView subscription, ZoneId zone) {
    SubscriptionView.PendingChangeView change = subscription.pendingChange();
    return Ui.row(
        subscription.status(),
        change == null
            ? SubscriptionWords.next(subscription, zone)
            : "Changes plan " + BillingBlocks.day(change.effectiveAt(), zone));
  }
}
