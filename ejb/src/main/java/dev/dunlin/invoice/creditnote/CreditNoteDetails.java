package dev.dunlin.invoice.creditnote;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What can be changed on a credit note. */
public record CreditNoteDetails(@Nullable ObjectNode metadata) {}
