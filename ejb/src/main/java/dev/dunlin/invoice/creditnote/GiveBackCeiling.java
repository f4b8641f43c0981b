package dev.dunlin.invoice.creditnote;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.payment.refund.RefundCeiling;
import dev.dunlin.payment.refund.Refunds;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is left to give back of an invoice, and of a period. Refunds, credit notes, prorations and
 * cancellations all ask it, so that none gives back what another has. A refund counts while it is
 * pending, and a dispute counts like a refund unless it is won. Hold the customer's lock.
 */
@ApplicationScoped
public class GiveBackCeiling implements RefundCeiling {
  /** What a period's lines came to, and how much of the money for them has gone back. */
  public record OfPeriod(long billed, long givenBack) {
    public long left() {
      return Math.max(0, billed - givenBack);
    }
  }

  @Inject AccountEntities entities;
  @Inject Refunds refunds;
  @Inject InvoiceItemService items;

  /** Of some lines on these invoices. A refund names no line, so it counts against any. */
  public OfPeriod ofPeriod(String periodInvoiceId, List<InvoiceLine> lines, List<Invoice> holding) {
    return new OfPeriod(
        Atoms.sum(lines, InvoiceLine::totalAmountAtom),
        givenBack(lines, holding) + unfunded(periodInvoiceId, holding));
  }

  @Override
  public long leftToRefund(String invoiceId) {
    Invoice invoice = entities.referred(Invoice.class, invoiceId);
    return worth(invoice).leftToRefund(takenByCredits(invoice));
  }

  @Override
  public long leftBeforeProrations(String invoiceId) {
    return worth(entities.referred(Invoice.class, invoiceId)).leftToRefund(0);
  }

  /** A credit that a later invoice has used counts here, as it was paid for by this one. */
  @Override
  public boolean hasCreditedPayment(String invoiceId) {
    Invoice invoice = entities.referred(Invoice.class, invoiceId);
    String subscriptionId = invoice.subscriptionId();
    return invoice.credited() > invoice.creditedOffDue()
        || takenByCredits(invoice) > 0
        || (subscriptionId != null
            && trail(subscriptionId).isCreditedLater(invoice.id(), invoice.lines()));
  }

  public long owedByNotes(Invoice invoice) {
    return worth(invoice).owedByNotes();
  }

  long leftToCredit(Invoice invoice) {
    return worth(invoice).leftToCredit(takenByCredits(invoice));
  }

  CreditableLines creditable(Invoice invoice) {
    return new CreditableLines(invoice.lines(), noteLines(List.of(invoice)).toList());
  }

  private Stream<CreditLine> noteLines(List<Invoice> some) {
    return entities
        .list(CreditNote.class, new Where().in("invoice_id", AccountEntity.ids(some)))
        .stream()
        .flatMap(note -> note.lines().stream());
  }

  private long givenBack(List<InvoiceLine> lines, List<Invoice> holding) {
    long all = Atoms.sum(billed(holding), invoice -> invoice.worth().givenBack());
    if (all == 0) {
      return 0;
    }
    Map<String, Long> noted =
        noteLines(holding)
            .collect(
                Collectors.toMap(
                    CreditLine::invoiceLineId, CreditLine::totalAmountAtom, Long::sum));
    lines.forEach(line -> noted.remove(line.id()));
    // A note that takes back another period's credit returns no money for it, so that stays here.
    long ofProrations =
        Atoms.sum(
            holding.stream().flatMap(invoice -> invoice.lines().stream()).toList(),
            line -> line.adjustedInvoiceId() == null ? 0 : noted.getOrDefault(line.id(), 0L));
    return all - Atoms.sum(noted.values(), Long::longValue) + Math.min(0, ofProrations);
  }

  private long unfunded(String periodInvoiceId, List<Invoice> holding) {
    // Most periods carry nothing from another, and need no history.
    if (holding.stream()
        .flatMap(invoice -> invoice.lines().stream())
        .allMatch(line -> line.adjustedInvoiceId() == null || line.adjusts(periodInvoiceId))) {
      return 0;
    }
    String subscriptionId = requireNonNull(holding.get(0).subscriptionId());
    return trail(subscriptionId).unfunded(periodInvoiceId, Set.copyOf(AccountEntity.ids(holding)));
  }

  private long takenByCredits(Invoice invoice) {
    String subscriptionId = invoice.subscriptionId();
    if (subscriptionId == null) {
      return 0;
    }
    List<InvoiceLine> pending =
        items.pendingOf(invoice.customerId(), subscriptionId).remaining().stream()
            .map(InvoiceItem::line)
            .toList();
    return trail(subscriptionId).takenFrom(invoice.id(), pending);
  }

  private CreditTrail trail(String subscriptionId) {
    Where standing = new Where().is("subscription_id", subscriptionId).and("status <> 'VOID'");
    return new CreditTrail(subscriptionId, billed(entities.list(Invoice.class, standing)));
  }

  private InvoiceWorth worth(Invoice invoice) {
    return billed(List.of(invoice)).get(0).worth();
  }

  private List<CreditTrail.Billed> billed(List<Invoice> some) {
    Map<String, Long> claimed = refunds.claimedOf(AccountEntity.ids(some));
    return some.stream()
        .map(
            invoice ->
                new CreditTrail.Billed(
                    invoice.id(),
                    invoice.reason().opensPeriod(),
                    invoice.status() == InvoiceStatus.PAID,
                    invoice.lines(),
                    new InvoiceWorth(
                        invoice.total(),
                        claimed.getOrDefault(invoice.id(), 0L),
                        invoice.credited(),
                        invoice.creditedByRefund())))
        .toList();
  }
}
