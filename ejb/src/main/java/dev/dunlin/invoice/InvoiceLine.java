package dev.dunlin.invoice;

import dev.dunlin.platform.Ids;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One line of an invoice, as it is stored and shown. */
public record InvoiceLine(
    String id,
    String description,
    long amountAtom,
    long quantity,
    @Nullable Long unitAmountAtom,
    @Nullable String priceId,
    @Nullable String subscriptionItemId,
    @Nullable String invoiceItemId,
    @Nullable Instant periodStart,
    @Nullable Instant periodEnd,
    boolean proration,
    @Nullable ProrationDetails prorationDetails) {
  public static String newId() {
    return Ids.next("il");
  }

  /** A line that is for no price or period. */
  public static InvoiceLine oneOff(String description, long amountAtom) {
    return new InvoiceLine(
        newId(), description, amountAtom, 1, amountAtom, null, null, null, null, null, false, null);
  }

  /** Whether it is a proration of the period that the given invoice opened. */
  public boolean adjusts(String periodInvoiceId) {
    return periodInvoiceId.equals(adjustedInvoiceId());
  }

  @Nullable String adjustedInvoiceId() {
    return prorationDetails == null ? null : prorationDetails.periodInvoiceId();
  }

  InvoiceLine ofItem(String itemId) {
    return new InvoiceLine(
        id,
        description,
        amountAtom,
        quantity,
        unitAmountAtom,
        priceId,
        subscriptionItemId,
        itemId,
        periodStart,
        periodEnd,
        proration,
        prorationDetails);
  }
}
