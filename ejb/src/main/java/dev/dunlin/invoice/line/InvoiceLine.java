package dev.dunlin.invoice.line;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Ids;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of an invoice, as it is stored and shown. It is made at its list price, and {@link
 * InvoiceTotals#price} gives it its discount and tax.
 *
 * @param taxRateIds an invoice item's own rates; null for the invoice's
 * @param fixedTerms its discount and its rates were settled before it reached its invoice
 * @param taxAmountAtom always the sum of {@code taxes}
 * @param totalAmountAtom always the amount, less the discount, plus the tax that it does not
 *     include
 * @param taxExempt the tax status that a proration's or a credit's terms were fixed under; null if
 *     its invoice or its tax tells
 */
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
    @Nullable ProrationDetails prorationDetails,
    @Nullable LineDiscount discount,
    long discountAmountAtom,
    @Nullable List<String> taxRateIds,
    List<TaxAmount> taxes,
    boolean fixedTerms,
    long taxAmountAtom,
    long totalAmountAtom,
    @Nullable TaxExemption taxExempt) {

  public InvoiceLine {
    // Lines that an earlier release stored have none of these.
    taxes = requireNonNullElse(taxes, List.of());
    taxAmountAtom = Atoms.sum(taxes, TaxAmount::amountAtom);
    totalAmountAtom =
        Atoms.plus(amountAtom - discountAmountAtom, Atoms.sum(taxes, TaxAmount::added));
  }

  public InvoiceLine(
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
    this(
        id,
        description,
        amountAtom,
        quantity,
        unitAmountAtom,
        priceId,
        subscriptionItemId,
        invoiceItemId,
        periodStart,
        periodEnd,
        proration,
        prorationDetails,
        null,
        0,
        null,
        List.of(),
        false,
        0,
        0,
        null);
  }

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

  /** Of the invoice items that have a price, all that are no prorations are usage. */
  public boolean isUsage() {
    return invoiceItemId != null && priceId != null && !proration;
  }

  public @Nullable String adjustedInvoiceId() {
    return prorationDetails == null ? null : prorationDetails.periodInvoiceId();
  }

  public @Nullable String creditedLineId() {
    return prorationDetails == null ? null : prorationDetails.creditedLineId();
  }

  public @Nullable String prorationId() {
    return prorationDetails == null ? null : prorationDetails.prorationId();
  }

  /** After the discount. */
  public long netAtom() {
    return amountAtom - discountAmountAtom;
  }

  /** With this discount and these rates, whatever invoice it goes on. */
  public InvoiceLine fixedAt(
      @Nullable LineDiscount given, long discountAtom, List<TaxAmount> rates) {
    return with(invoiceItemId, given, discountAtom, taxRateIds, rates, true);
  }

  public InvoiceLine fixed() {
    return fixedAt(discount, discountAmountAtom, taxes);
  }

  public InvoiceLine discounted(@Nullable LineDiscount given, long discountAtom) {
    return with(invoiceItemId, given, discountAtom, taxRateIds, taxes, fixedTerms);
  }

  InvoiceLine taxed(List<TaxAmount> amounts) {
    return with(invoiceItemId, discount, discountAmountAtom, taxRateIds, amounts, fixedTerms);
  }

  public InvoiceLine withOwnRates(@Nullable List<String> rateIds) {
    return with(invoiceItemId, discount, discountAmountAtom, rateIds, taxes, fixedTerms);
  }

  public InvoiceLine ofItem(String itemId) {
    return with(itemId, discount, discountAmountAtom, taxRateIds, taxes, fixedTerms);
  }

  /** As a line of the proration with this id, if it is prorated at all. */
  public InvoiceLine partOf(String prorationId) {
    return with(prorationDetails == null ? null : prorationDetails.partOf(prorationId), taxExempt);
  }

  public InvoiceLine settledUnder(TaxExemption status) {
    return with(prorationDetails, status);
  }

  /**
   * The tax status that its invoice must state; null if any will do. Tax needs a taxable customer,
   * and tax that was waived needs the reason. A line that had no rate needs neither.
   */
  public @Nullable TaxExemption requiredStatus() {
    if (!fixedTerms) {
      return null;
    }
    if (!taxes.isEmpty()) {
      return TaxExemption.NONE;
    }
    return taxExempt == TaxExemption.NONE ? null : taxExempt;
  }

  /** Whether it can go on an invoice that states this status. */
  public boolean suits(TaxExemption status) {
    TaxExemption required = requiredStatus();
    return required == null || required == status;
  }

  /** Whether it has, or asks for, neither a discount nor a tax. */
  public boolean isPlain() {
    return discount == null && taxRateIds == null && taxes.isEmpty();
  }

  private InvoiceLine with(@Nullable ProrationDetails details, @Nullable TaxExemption status) {
    return new InvoiceLine(
        id,
        description,
        amountAtom,
        quantity,
        unitAmountAtom,
        priceId,
        subscriptionItemId,
        invoiceItemId,
        periodStart,
        periodEnd,
        proration,
        details,
        discount,
        discountAmountAtom,
        taxRateIds,
        taxes,
        fixedTerms,
        0,
        0,
        status);
  }

  private InvoiceLine with(
      @Nullable String itemId,
      @Nullable LineDiscount given,
      long discountAtom,
      @Nullable List<String> rateIds,
      List<TaxAmount> amounts,
      boolean isFixed) {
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
        prorationDetails,
        given,
        discountAtom,
        rateIds,
        amounts,
        isFixed,
        0,
        0,
        taxExempt);
  }
}
