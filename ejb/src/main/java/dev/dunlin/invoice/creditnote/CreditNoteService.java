package dev.dunlin.invoice.creditnote;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Reads credit notes, and changes their metadata. */
@Stateless
@TransactionAttribute(MANDATORY)
public class CreditNoteService {
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject InvoiceQueries invoices;
  @Inject EventLog events;

  public CreditNoteView get(String id) {
    return entities.get(CreditNote.class, id).view();
  }

  public CreditNoteDocument document(String id) {
    CreditNoteView note = get(id);
    return new CreditNoteDocument(note, invoices.document(note.invoiceId()));
  }

  public Page<CreditNoteView> list(
      @Nullable String customerId, @Nullable String invoiceId, PageRequest page) {
    return entities
        .page(
            CreditNote.class,
            new Where().is("customer_id", customerId).is("invoice_id", invoiceId),
            page)
        .map(CreditNote::view);
  }

  public CreditNoteView update(String id, Patch<CreditNoteDetails> patch) {
    CreditNote note = locks.lockOwnerOf(CreditNote.class, id, null);
    CreditNoteView before = note.view();
    note.describe(patch.applyTo(new CreditNoteDetails(before.metadata())));
    return events.changedIfDifferent(EventType.CREDIT_NOTE_UPDATED, before, note.view());
  }
}
