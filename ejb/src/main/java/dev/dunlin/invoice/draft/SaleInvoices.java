package dev.dunlin.invoice.draft;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.customer.Customer;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.invoice.item.DraftTerms;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.work.Dispatch;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bills a sale that the customer pays for on the spot. */
@ApplicationScoped
public class SaleInvoices {
  @Inject CurrentAccount account;
  @Inject InvoiceDrafts drafts;
  @Inject DraftTerms terms;

  /** A standalone invoice that is not charged yet, and that dunning never retries. */
  public Invoice issue(
      Customer locked,
      CurrencyCode currency,
      List<InvoiceLine> lines,
      @Nullable String promotionCode,
      @Nullable List<String> taxRateIds) {
    InvoiceSpec spec =
        new InvoiceSpec(
            locked.id(),
            null,
            BillingReason.MANUAL,
            currency,
            PaymentTerms.of(null, null, null),
            new TimeRange(account.now(), account.now()),
            null,
            PricingTerms.NONE);
    Invoice invoice = drafts.draft(spec, lines, PendingItems.NONE);
    terms.set(invoice, null, promotionCode, taxRateIds);
    invoice.collection().neverRetry();
    drafts.issue(invoice, Dispatch.INLINE);
    return invoice;
  }
}
