package dev.dunlin.subscription.invoicing;

import static java.util.Objects.requireNonNull;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;

/**
 * The documents that this transaction has made. A preview reads them from the events, so that it
 * misses none, whichever step of a change made it.
 */
@ApplicationScoped
public class NewDocumentQueries {
  /** A credit note, and the number of the invoice that it credits. */
  public record Note(CreditNoteView view, String invoiceNumber) {}

  @Inject AccountEntities entities;
  @Inject EventLog events;

  public List<Invoice> invoices() {
    return events.recorded(EventType.INVOICE_CREATED, InvoiceView.class).stream()
        .map(made -> entities.referred(Invoice.class, made.id()))
        .filter(invoice -> invoice.status() != InvoiceStatus.VOID)
        .toList();
  }

  public List<Note> notes() {
    return events.recorded(EventType.CREDIT_NOTE_CREATED, CreditNoteView.class).stream()
        .map(
            note ->
                new Note(
                    note,
                    requireNonNull(
                        entities.referred(Invoice.class, note.invoiceId()).view().number())))
        .toList();
  }
}
