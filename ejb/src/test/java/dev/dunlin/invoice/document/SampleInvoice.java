package dev.dunlin.invoice.document;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceParties;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.Address;
import dev.dunlin.platform.account.Party;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;

/** An open invoice, read in Tokyo, of which a test changes what it is about. */
final class SampleInvoice {
  static final Instant ISSUED = Instant.parse("2027-03-31T20:00:00Z");

  InvoiceStatus status = InvoiceStatus.OPEN;
  String currency = "USD";
  List<InvoiceLine> lines = List.of(InvoiceLine.oneOff("Setup", 10_000));
  Party buyer = new Party("Example Ltd", null, null, "GB123456789");
  TaxExemption exemption = TaxExemption.NONE;
  long balanceApplied;
  long refunded;
  @Nullable String memo;
  Fonts fonts = Fonts.with("");

  static SampleInvoice billedTo(String name) {
    SampleInvoice invoice = new SampleInvoice();
    invoice.buyer = new Party(name, null, null, null);
    return invoice;
  }

  Printed print() {
    Address address = new Address("1 Quay Street", null, "Portland", "OR", "97201", "US");
    Party seller = new Party("Shore Software Inc", "billing@example.com", address, "93-1234567");
    InvoiceParties parties = new InvoiceParties(seller, buyer, ZoneId.of("Asia/Tokyo"));
    DocumentContent content = InvoiceContent.of(new InvoiceDocument(view(), parties));
    return Printed.read(DocumentLayout.print(content, fonts));
  }

  private InvoiceView view() {
    InvoiceTotals totals = InvoiceTotals.of(lines);
    long total = totals.total();
    boolean isDraft = status == InvoiceStatus.DRAFT;
    boolean isPaid = status == InvoiceStatus.PAID;
    boolean isVoid = status == InvoiceStatus.VOID;
    Instant closed = ISSUED.plus(Duration.ofDays(2));
    return new InvoiceView(
        "in_1",
        "invoice",
        ISSUED,
        true,
        "cus_1",
        null,
        status,
        isDraft ? null : "INV-000042",
        BillingReason.MANUAL,
        new CurrencyCode(currency),
        ISSUED,
        ISSUED,
        lines,
        totals.subtotal(),
        totals.discount(),
        totals.tax(),
        totals.taxes(),
        total,
        balanceApplied,
        isPaid ? total - balanceApplied - refunded : 0,
        refunded,
        0,
        0,
        0,
        isPaid || isVoid ? 0 : total - balanceApplied,
        null,
        List.of(),
        exemption,
        CollectionMethod.SEND_INVOICE,
        null,
        isDraft ? null : ISSUED,
        isDraft ? null : ISSUED.plus(Duration.ofDays(30)),
        isPaid ? closed : null,
        isVoid ? closed : null,
        null,
        false,
        null,
        0,
        null,
        null,
        memo,
        JsonNodeFactory.instance.objectNode());
  }
}
