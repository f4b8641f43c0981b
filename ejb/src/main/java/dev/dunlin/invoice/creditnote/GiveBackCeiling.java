package dev.dunlin.invoice.creditnote;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.ProrationDetails;
import dev.dunlin.money.Atoms;
import dev.dunlin.payment.refund.RefundCeiling;
import dev.dunlin.payment.refund.Refunds;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What is left to give back of an invoice, and of a period. Refunds, credit notes, prorations and
 * cancellations all ask it, so that none gives back what another has. A refund counts while it is
 * pending, and a dispute counts like a refund unless it is won. Hold the customer's lock.
 */
@ApplicationScoped
public class GiveBackCeiling implements RefundCeiling {
  /** What a period's lines came to, and what refunds and credit notes have given back of them. */
  public record OfPeriod(long billed, long givenBack) {
    public long left() {
      return Math.max(0, billed - givenBack);
    }
  }

  @Inject AccountEntities entities;
  @Inject Refunds refunds;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceItemService items;

  /** Of some lines on these invoices. A refund names no line, so it counts against any. */
  public OfPeriod ofPeriod(List<InvoiceLine> lines, List<Invoice> holding) {
    return new OfPeriod(
        Atoms.sum(lines, InvoiceLine::totalAmountAtom),
        givenBack(lines, holding) + spentAndGivenBack(lines, holding));
  }

  @Override
  public long leftToRefund(String invoiceId) {
    Invoice invoice = entities.referred(Invoice.class, invoiceId);
    return worth(invoice).leftToRefund(creditedLater(invoice));
  }

  @Override
  public long leftBeforeProrations(String invoiceId) {
    return worth(entities.referred(Invoice.class, invoiceId)).leftToRefund(0);
  }

  /** A credit that a later invoice has used counts here, as it was paid for by this one. */
  @Override
  public boolean hasCreditedPayment(String invoiceId) {
    Invoice invoice = entities.referred(Invoice.class, invoiceId);
    return invoice.credited() > invoice.creditedOffDue()
        || creditedLater(invoice) > 0
        || (invoice.subscriptionId() != null
            && invoices.ofPeriod(invoice).stream()
                .filter(later -> later.id().compareTo(invoiceId) > 0)
                .filter(later -> later.status() != InvoiceStatus.VOID)
                .anyMatch(later -> credits(adjusting(invoice, later)) > 0));
  }

  /** The later invoice's prorations of the periods that the earlier one bills. */
  private static List<InvoiceLine> adjusting(Invoice earlier, Invoice later) {
    Set<String> periods = new HashSet<>(Set.of(earlier.id()));
    earlier.lines().stream()
        .map(InvoiceLine::adjustedInvoiceId)
        .filter(Objects::nonNull)
        .forEach(periods::add);
    return later.lines().stream().filter(line -> periods.stream().anyMatch(line::adjusts)).toList();
  }

  long leftToCredit(Invoice invoice) {
    return worth(invoice).leftToCredit(creditedLater(invoice));
  }

  private long givenBack(List<InvoiceLine> lines, List<Invoice> holding) {
    long all = Atoms.sum(holding, invoice -> worth(invoice).givenBack());
    if (all == 0) {
      return 0;
    }
    Set<String> lineIds = lines.stream().map(InvoiceLine::id).collect(Collectors.toSet());
    Where ofInvoices = new Where().in("invoice_id", holding.stream().map(Invoice::id).toList());
    return all
        - entities.list(CreditNote.class, ofInvoices).stream()
            .flatMap(note -> note.lines().stream())
            .filter(line -> !lineIds.contains(line.invoiceLineId()))
            .mapToLong(CreditLine::totalAmountAtom)
            .sum();
  }

  /**
   * An earlier period's credit may have paid for these lines. If that period has been refunded in
   * spite of it, so much of these lines was never paid.
   */
  private long spentAndGivenBack(List<InvoiceLine> lines, List<Invoice> holding) {
    Map<String, Long> spentByPeriod = new TreeMap<>();
    for (Invoice invoice : holding) {
      if (invoice.status() == InvoiceStatus.VOID) {
        continue;
      }
      for (InvoiceLine line : invoice.lines()) {
        String period = line.adjustedInvoiceId();
        // An imported period has the subscription's id, and no invoice to refund.
        if (period != null && !period.equals(invoice.subscriptionId()) && !lines.contains(line)) {
          spentByPeriod.merge(period, -line.totalAmountAtom(), Long::sum);
        }
      }
    }
    spentByPeriod.values().removeIf(spent -> spent <= 0);
    long twice = 0;
    for (Map.Entry<String, Long> spent : spentByPeriod.entrySet()) {
      String period = spent.getKey();
      List<Invoice> earlier =
          invoices.ofPeriod(entities.referred(Invoice.class, period)).stream()
              .filter(
                  invoice -> invoice.status() != InvoiceStatus.VOID && !holding.contains(invoice))
              .filter(
                  invoice ->
                      invoice.id().equals(period)
                          || invoice.lines().stream().anyMatch(line -> line.adjusts(period)))
              .toList();
      long givenBack = Atoms.sum(earlier, invoice -> worth(invoice).givenBack());
      long kept = Atoms.sum(earlier, Invoice::total) - givenBack;
      twice += Math.max(0, Math.min(givenBack, spent.getValue() - kept));
    }
    return twice;
  }

  private InvoiceWorth worth(Invoice invoice) {
    return new InvoiceWorth(
        invoice.total(),
        refunds.claimedOf(invoice.id()),
        invoice.credited(),
        invoice.creditedByRefund());
  }

  /**
   * A credit that lowered a paid invoice has lowered what that one can give back. One that has gone
   * to the balance, or still may, comes out of the invoices before it, newest first.
   */
  private long creditedLater(Invoice invoice) {
    String subscriptionId = invoice.subscriptionId();
    if (subscriptionId == null || !billsAPrice(invoice)) {
      return 0;
    }
    long credited =
        credits(
            items
                .pendingOf(List.of(invoice.customerId()))
                .ownedBy(subscriptionId)
                .remaining()
                .stream()
                .map(InvoiceItem::line)
                .toList());
    List<Invoice> since = invoices.ofPeriod(invoice);
    for (int i = since.size() - 1; !since.get(i).id().equals(invoice.id()); i--) {
      Invoice later = since.get(i);
      if (later.status() == InvoiceStatus.VOID) {
        continue;
      }
      if (credited > 0 && billsAPrice(later)) {
        credited = Math.max(0, credited - worth(later).leftToCredit(0));
      }
      long own = credits(later.lines());
      credited +=
          later.status() == InvoiceStatus.PAID ? Math.min(own, Math.max(0, -later.total())) : own;
    }
    return credited;
  }

  private static boolean billsAPrice(Invoice invoice) {
    return invoice.lines().stream().anyMatch(line -> line.priceId() != null);
  }

  /** What late usage, and each period's prorations taken together, give back. */
  private static long credits(List<InvoiceLine> lines) {
    return lines.stream()
        .filter(line -> line.proration() || line.isUsage())
        .collect(
            Collectors.groupingBy(
                GiveBackCeiling::groupOf, Collectors.summingLong(InvoiceLine::totalAmountAtom)))
        .values()
        .stream()
        .mapToLong(sum -> Math.max(0, -sum))
        .sum();
  }

  private static String groupOf(InvoiceLine line) {
    ProrationDetails details = line.prorationDetails();
    return details == null ? line.id() : requireNonNullElse(details.periodInvoiceId(), line.id());
  }
}
