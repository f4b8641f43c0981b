package dev.dunlin.invoice.item;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A one-off amount or a proration. It is pending until an invoice takes it. */
@Entity
@Table(name = "invoice_item")
public class InvoiceItem extends AccountEntity {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "subscription_id")
  private @Nullable String subscriptionId;

  @Column(name = "invoice_id")
  private @Nullable String invoiceId;

  private String currency;
  private String line;
  private @Nullable String metadata;

  /** For a line that was stored without its tax status. */
  private transient @Nullable TaxExemption presumedStatus;

  protected InvoiceItem() {}

  InvoiceItem(
      CreationStamp stamp,
      String customerId,
      @Nullable String subscriptionId,
      CurrencyCode currency,
      InvoiceLine line,
      @Nullable ObjectNode metadata) {
    super("ii", stamp);
    this.customerId = customerId;
    this.subscriptionId = subscriptionId;
    this.currency = currency.code();
    this.line = Json.write(line.ofItem(id()));
    this.metadata = Json.writeNullable(metadata);
  }

  void replaceLine(InvoiceLine changed) {
    line = Json.write(changed);
  }

  void presume(TaxExemption status) {
    presumedStatus = status;
  }

  /** With null it is pending again. */
  public void putOn(@Nullable String takenByInvoiceId) {
    invoiceId = takenByInvoiceId;
  }

  String customerId() {
    return customerId;
  }

  public @Nullable String subscriptionId() {
    return subscriptionId;
  }

  @Nullable String invoiceId() {
    return invoiceId;
  }

  public CurrencyCode currency() {
    return new CurrencyCode(currency);
  }

  public InvoiceLine line() {
    InvoiceLine stored = Json.read(line, InvoiceLine.class);
    return presumedStatus == null ? stored : stored.settledUnder(presumedStatus);
  }

  InvoiceItemView view() {
    InvoiceLine shown = line();
    return new InvoiceItemView(
        id(),
        "invoice_item",
        createdAt(),
        livemode(),
        customerId,
        subscriptionId,
        invoiceId,
        shown.description(),
        shown.amountAtom(),
        currency(),
        shown.periodStart(),
        shown.periodEnd(),
        shown.proration(),
        shown.prorationDetails(),
        shown.discount() == null ? null : shown.discount().couponId(),
        shown.taxRateIds(),
        Json.object(metadata));
  }
}
