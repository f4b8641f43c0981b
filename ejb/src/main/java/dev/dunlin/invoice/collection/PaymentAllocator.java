package dev.dunlin.invoice.collection;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.allocation.Allocation;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sets money against finalized invoices, whatever its source. An invoice that it covers is paid.
 */
@ApplicationScoped
public class PaymentAllocator {
  /** Money for an invoice, up to what that invoice still asks for. */
  record Receipt(
      Invoice invoice, Allocation.Source source, @Nullable String sourceId, long atoms) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject Balances balances;
  @Inject InvoiceCloser closer;
  @Inject EventLog events;
  @Inject Event<InvoiceChanges.Paid> payments;

  void allocate(List<Receipt> receipts, Dispatch dispatch) {
    List<Invoice> covered = new ArrayList<>();
    for (Receipt receipt : receipts) {
      Invoice invoice = receipt.invoice();
      InvoiceView before = invoice.view();
      invoice.allocate(
          Allocation.of(receipt.source(), receipt.sourceId(), receipt.atoms(), account.now()));
      if (invoice.due() == 0) {
        closer.closeAsPaid(invoice, before);
        covered.add(invoice);
      } else {
        closer.lowerIntent(invoice);
        events.changed(EventType.INVOICE_UPDATED, before, invoice.view());
      }
    }
    if (!covered.isEmpty()) {
      payments.fire(new InvoiceChanges.Paid(covered, dispatch));
    }
  }

  /**
   * Uses credit that has reached the customer since the invoice was finalized. Returns whether that
   * has paid it.
   */
  public boolean payFromBalance(Invoice invoice, Dispatch dispatch) {
    Customer customer = entities.referred(Customer.class, invoice.customerId());
    long due = invoice.due();
    long atoms = creditFor(invoice);
    if (atoms == 0 || invoice.collection().isInFlight()) {
      return false;
    }
    balances.credit(customer, invoice.currency(), -atoms);
    allocate(List.of(new Receipt(invoice, Allocation.Source.BALANCE, null, atoms)), dispatch);
    return atoms == due;
  }

  /** What the customer's balance can pay of it. */
  public long creditFor(Invoice invoice) {
    return creditFor(
        invoice,
        entities.referred(Customer.class, invoice.customerId()).balance(invoice.currency()));
  }

  /** One that is written off takes only credit that pays it all. */
  public static long creditFor(Invoice invoice, long balance) {
    boolean isTooLittle =
        invoice.status() == InvoiceStatus.UNCOLLECTIBLE && balance < invoice.due();
    return balance <= 0 || isTooLittle ? 0 : Math.min(balance, invoice.due());
  }
}
