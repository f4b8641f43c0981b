package dev.dunlin.subscription;

import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a change would do. The API, the console and the portal all show this record.
 *
 * @param subscription as it would be, before any charge is made
 * @param lines the prorations, whether billed now or on the next invoice
 * @param prorationAmountAtom what the lines come to, after discounts and with tax
 * @param invoices the change's own, of which {@code totalAmountAtom} is the sum
 * @param fingerprint makes the real request refuse any other terms
 * @param createdAt the time that it is worked out for
 * @param effectiveAt null if it waits for a period that has no date
 * @param otherInvoices those that it brings besides its own, such as a credit under an earlier tax
 *     status
 * @param payment what all those invoices ask for; null if nothing
 * @param balanceAppliedAtom what the customer's balance pays of them
 * @param balanceCreditedAtom what credits, credit notes and voided invoices add to the balance
 * @param carriedAmountAtom what is too small to charge, and goes on a later invoice
 * @param openInvoices the earlier invoices that are still owed afterwards
 */
public record ChangePreview(
    String object,
    boolean isPreview,
    SubscriptionView subscription,
    CurrencyCode currency,
    List<InvoiceLine> lines,
    long prorationAmountAtom,
    List<InvoicePreview> invoices,
    long totalAmountAtom,
    long refundAmountAtom,
    String fingerprint,
    Instant createdAt,
    @Nullable Instant effectiveAt,
    long prorationSubtotalAmountAtom,
    long prorationDiscountAmountAtom,
    long prorationTaxAmountAtom,
    List<TaxAmount> prorationTaxes,
    List<InvoicePreview> otherInvoices,
    @Nullable PreviewedPayment payment,
    long balanceAppliedAtom,
    long balanceCreditedAtom,
    long carriedAmountAtom,
    List<VoidedInvoice> voidedInvoices,
    List<PreviewedCreditNote> creditNotes,
    List<OpenInvoice> openInvoices,
    List<UpcomingInvoice> upcomingInvoices)
    implements ChangeAnswer {
  /**
   * What is asked for now, and how.
   *
   * @param paymentMethodId the method that is charged now, if any is
   * @param dueDate of an invoice that is sent
   * @param failureCode why no charge can be sent
   */
  public record PreviewedPayment(
      long amountAtom,
      CollectionMethod collectionMethod,
      @Nullable String paymentMethodId,
      @Nullable String paymentMethodLabel,
      @Nullable Instant dueDate,
      @Nullable String failureCode) {}

  /** A draft has no number. */
  public record VoidedInvoice(String invoiceId, @Nullable String number, long totalAmountAtom) {}

  /** A credit note that does not exist yet. */
  public record PreviewedCreditNote(
      String invoiceId, String invoiceNumber, long totalAmountAtom, long balanceAmountAtom) {}

  /** One whose charge is in flight cannot be voided until that has failed. */
  public record OpenInvoice(
      String invoiceId, String number, long dueAmountAtom, boolean voidedUnlessPaid) {}
}
