package dev.dunlin.subscription;

import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.money.CurrencyCode;
import java.util.List;

/**
 * What a change would do.
 *
 * @param subscription as it would be, before any charge is made
 * @param lines the prorations, whether billed now or on the next invoice
 * @param invoices those that would be made now, of which {@code totalAmountAtom} is the sum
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
    long refundAmountAtom)
    implements ChangeAnswer {}
