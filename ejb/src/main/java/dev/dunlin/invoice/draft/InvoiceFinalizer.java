package dev.dunlin.invoice.draft;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceParties;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.invoice.collection.InvoiceCollector;
import dev.dunlin.invoice.pricing.DiscountRedeemer;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;

/**
 * Redeems the discounts of drafts, numbers them, applies the customer's credit, and begins to
 * collect what is left.
 */
@ApplicationScoped
public class InvoiceFinalizer {
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject Balances balances;
  @Inject EventLog events;
  @Inject DueWork dueWork;
  @Inject InvoiceCollector collector;
  @Inject InvoiceCloser closer;
  @Inject Event<InvoiceChanges.Finalizing> finalizing;
  @Inject DiscountRedeemer discounts;

  public void finalizeAll(List<Invoice> drafts, Dispatch dispatch) {
    if (drafts.isEmpty()) {
      return;
    }
    finalizing.fire(new InvoiceChanges.Finalizing(drafts));
    AccountSettings settings = account.settings();
    String prefix = requireNonNullElse(settings.invoiceNumberPrefix(), "");
    discounts.redeem(drafts);
    long sequence = takeNumbers(drafts.size());
    for (Invoice invoice : drafts) {
      Customer customer = entities.referred(Customer.class, invoice.customerId());
      InvoiceView before = invoice.view();
      String number = prefix + String.format(Locale.ROOT, "%06d", sequence);
      long used =
          invoice.open(
              sequence++,
              number,
              InvoiceParties.of(settings, customer),
              customer.balance(invoice.currency()),
              account.now());
      events.changed(EventType.INVOICE_FINALIZED, before, invoice.view());
      balances.credit(customer, invoice.currency(), -used);
      if (invoice.isSent() && invoice.due() > 0) {
        dueWork.set(
            InvoiceWork.KIND, invoice.id(), invoice.customerId(), InvoiceWork.overdueAt(invoice));
      }
    }
    // A standalone invoice is charged when it is asked to be.
    List<Invoice> toCharge =
        drafts.stream()
            .filter(
                invoice ->
                    invoice.due() > 0
                        && invoice.isAutomatic()
                        && invoice.reason() != BillingReason.MANUAL)
            .toList();
    closer.markPaid(drafts.stream().filter(invoice -> invoice.due() == 0).toList(), dispatch);
    collector.collect(toCharge, dispatch);
  }

  /** A counter row rather than a sequence: a rollback must give its numbers back. */
  private long takeNumbers(int count) {
    long last =
        sql.first(
                """
        insert into invoice_counter (account_id, last_number) values (?, ?)
        on conflict (account_id) do update set last_number = invoice_counter.last_number + excluded.last_number
        returning last_number
        """,
                row -> row.getLong(1),
                account.id(),
                count)
            .orElseThrow();
    return last - count + 1;
  }
}
