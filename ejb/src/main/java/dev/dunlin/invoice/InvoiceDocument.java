package dev.dunlin.invoice;

/** All that a printed invoice shows. */
public record InvoiceDocument(InvoiceView invoice, InvoiceParties parties) {}
