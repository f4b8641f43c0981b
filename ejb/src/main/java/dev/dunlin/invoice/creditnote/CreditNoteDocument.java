package dev.dunlin.invoice.creditnote;

import dev.dunlin.invoice.InvoiceDocument;

/** All that a printed credit note shows. Its parties are its invoice's. */
public record CreditNoteDocument(CreditNoteView note, InvoiceDocument credited) {}
