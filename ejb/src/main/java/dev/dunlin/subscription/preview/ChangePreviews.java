package dev.dunlin.subscription.preview;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Describes the change that this transaction has made. It reads the documents from the events, so
 * that it misses none, whichever step of the change touched them.
 */
@ApplicationScoped
public class ChangePreviews {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject InvoiceQueries invoices;
  @Inject PaymentMethodService methods;
  @Inject UpcomingInvoices upcomingInvoices;

  public ChangePreview describe(
      Review review,
      @Nullable Instant effectiveAt,
      List<InvoiceLine> prorations,
      List<Invoice> own,
      long refundAtom,
      String fingerprint) {
    Subscription subscription = review.subscription();
    List<Invoice> created = recorded(EventType.INVOICE_CREATED);
    List<Invoice> made = created.stream().filter(this::isIssuedNow).toList();
    List<Invoice> voided =
        recorded(EventType.INVOICE_VOIDED).stream().filter(old -> !created.contains(old)).toList();
    List<ChangePreview.PreviewedCreditNote> notes = notes();
    InvoiceTotals prorated = InvoiceTotals.of(prorations);
    return new ChangePreview(
        "subscription_preview",
        true,
        subscription.view(),
        subscription.currency(),
        prorations,
        prorated.total(),
        own.stream().map(InvoicePreview::of).toList(),
        Atoms.sum(own, Invoice::total),
        refundAtom,
        fingerprint,
        review.at(),
        effectiveAt,
        prorated.subtotal(),
        prorated.discount(),
        prorated.tax(),
        prorated.taxes(),
        made.stream().filter(other -> !own.contains(other)).map(InvoicePreview::of).toList(),
        payment(subscription, made.stream().filter(invoice -> invoice.due() > 0).toList()),
        Atoms.sum(made, ChangePreviews::fromBalance),
        Atoms.sum(made, invoice -> Math.max(0, -invoice.total()))
            + Atoms.sum(voided, ChangePreviews::fromBalance)
            + Atoms.sum(notes, ChangePreview.PreviewedCreditNote::balanceAmountAtom),
        Atoms.sum(made, invoice -> invoice.view().carriedAmountAtom()),
        voided.stream()
            .map(old -> new ChangePreview.VoidedInvoice(old.id(), old.view().number(), old.total()))
            .toList(),
        notes,
        stillOpen(subscription, created),
        upcomingInvoices.all(subscription));
  }

  /** A draft that is deleted again has been recorded too. */
  private List<Invoice> recorded(EventType type) {
    List<String> deleted =
        events.recorded(EventType.INVOICE_DELETED, InvoiceView.class).stream()
            .map(InvoiceView::id)
            .toList();
    return events.recorded(type, InvoiceView.class).stream()
        .filter(invoice -> !deleted.contains(invoice.id()))
        .map(invoice -> entities.referred(Invoice.class, invoice.id()))
        .toList();
  }

  /** A renewal that fell due just before the change is an upcoming draft like any other. */
  private boolean isIssuedNow(Invoice invoice) {
    Instant finalizesAt = invoice.view().finalizesAt();
    return invoice.status() != InvoiceStatus.VOID
        && (finalizesAt == null || !finalizesAt.isAfter(account.now()));
  }

  private static long fromBalance(Invoice invoice) {
    return Math.max(0, invoice.view().balanceAppliedAtom());
  }

  private List<ChangePreview.PreviewedCreditNote> notes() {
    return events.recorded(EventType.CREDIT_NOTE_CREATED, CreditNoteView.class).stream()
        .map(
            note ->
                new ChangePreview.PreviewedCreditNote(
                    note.invoiceId(),
                    requireNonNull(invoices.get(note.invoiceId()).number()),
                    note.totalAmountAtom(),
                    note.balanceAmountAtom()))
        .toList();
  }

  private ChangePreview.@Nullable PreviewedPayment payment(
      Subscription subscription, List<Invoice> owed) {
    if (owed.isEmpty()) {
      return null;
    }
    Invoice last = owed.get(owed.size() - 1);
    String failureCode = last.collection().lastFailureCode();
    // The request that creates a merchant-driven subscription charges its first invoice.
    Optional<PaymentMethod> charged =
        failureCode == null && (last.isAutomatic() || last.collection().isInFlight())
            ? methods
                .attachedOf(List.of(subscription.customerId()))
                .choose(
                    entities.referred(Customer.class, subscription.customerId()),
                    subscription.terms().paymentMethodId(),
                    List.of())
            : Optional.empty();
    return new ChangePreview.PreviewedPayment(
        Atoms.sum(owed, Invoice::due),
        subscription.terms().method(),
        charged.map(PaymentMethod::id).orElse(null),
        charged.map(PaymentMethod::label).orElse(null),
        last.isSent() ? last.view().dueDate() : null,
        failureCode);
  }

  private List<ChangePreview.OpenInvoice> stillOpen(
      Subscription subscription, List<Invoice> created) {
    return invoices.unsettledOfSubscription(subscription.id()).stream()
        .filter(invoice -> invoice.status().isOutstanding() && !created.contains(invoice))
        .map(
            invoice ->
                new ChangePreview.OpenInvoice(
                    invoice.id(),
                    requireNonNull(invoice.view().number()),
                    invoice.due(),
                    invoice.collection().isVoidIfUnpaid()))
        .toList();
  }
}
