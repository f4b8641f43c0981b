package dev.dunlin.invoice;

import dev.dunlin.calendar.Span;
import dev.dunlin.customer.Customer;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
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
    InvoiceOrder order =
        new InvoiceOrder(
            locked.id(),
            null,
            BillingReason.MANUAL,
            currency,
            PaymentTerms.of(null, null, null),
            new Span(account.now(), account.now()),
            null,
            PricingTerms.NONE);
    Invoice invoice = drafts.draft(order, lines, PendingItems.NONE);
    terms.set(invoice, null, promotionCode, taxRateIds);
    invoice.collection().neverRetry();
    drafts.issueNow(invoice);
    return invoice;
  }
}
