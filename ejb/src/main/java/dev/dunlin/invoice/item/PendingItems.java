package dev.dunlin.invoice.item;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.money.Atoms;
import dev.dunlin.tax.TaxRateService;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pending items of some customers, oldest first. */
public final class PendingItems {
  public static final PendingItems NONE = new PendingItems(List.of());

  private final List<InvoiceItem> items;

  PendingItems(List<InvoiceItem> items) {
    this.items = items;
  }

  /** Only those that belong to the subscription, not to the customer at large. */
  public PendingItems ownedBy(String subscriptionId) {
    return new PendingItems(
        items.stream().filter(item -> subscriptionId.equals(item.subscriptionId())).toList());
  }

  /**
   * Leaves out the prorations of a period that net to a credit while the period is not paid for:
   * they would give back money that may never come.
   */
  public PendingItems withoutUnpaidCredits(Collection<Invoice> unpaid) {
    Set<InvoiceItem> held = new HashSet<>();
    for (List<InvoiceItem> credit : credits()) {
      String periodInvoiceId = credit.get(0).line().adjustedInvoiceId();
      if (periodInvoiceId != null
          && unpaid.stream()
              .anyMatch(
                  invoice ->
                      invoice.id().equals(periodInvoiceId)
                          || invoice.lines().stream()
                              .anyMatch(line -> line.adjusts(periodInvoiceId)))) {
        held.addAll(credit);
      }
    }
    return new PendingItems(items.stream().filter(item -> !held.contains(item)).toList());
  }

  /**
   * What comes to a credit: each period's prorations taken together, and any other item by itself.
   */
  List<List<InvoiceItem>> credits() {
    return items.stream()
        .collect(
            Collectors.groupingBy(
                item -> requireNonNullElse(item.line().adjustedInvoiceId(), item.id())))
        .values()
        .stream()
        .filter(group -> group.stream().mapToLong(item -> item.line().totalAmountAtom()).sum() < 0)
        .toList();
  }

  public PendingItems usage() {
    return new PendingItems(items.stream().filter(item -> item.line().isUsage()).toList());
  }

  /** Those that no invoice has taken since they were loaded. */
  public List<InvoiceItem> remaining() {
    return items.stream().filter(item -> item.invoiceId() == null).toList();
  }

  /** An invoice's own lines, followed by the pending ones that it takes. */
  public List<InvoiceLine> appendTo(InvoiceSpec spec, List<InvoiceLine> own) {
    return Stream.concat(own.stream(), takenBy(spec, own).stream().map(InvoiceItem::line)).toList();
  }

  /** What would pass the limit of lines or of the amount waits for a later invoice. */
  public List<InvoiceItem> takenBy(InvoiceSpec spec, List<InvoiceLine> own) {
    List<InvoiceItem> taken = new ArrayList<>();
    long total = InvoiceTotals.of(own).subtotal();
    boolean isTaxed = !spec.pricing().taxRateIds().isEmpty();
    for (InvoiceItem item : remaining()) {
      if (suits(item, spec) && own.size() + taken.size() < InvoiceTotals.MAX_LINES) {
        InvoiceLine line = item.line();
        long sum = total + line.amountAtom();
        boolean mayBeTaxed = isTaxed || !line.isPlain();
        boolean isAlone = own.isEmpty() && taken.isEmpty();
        if (isAlone || (mayBeTaxed ? fitsWithAnyTax(sum) : Atoms.fits(sum))) {
          total = sum;
          isTaxed = mayBeTaxed;
          taken.add(item);
        }
      }
    }
    return taken;
  }

  /** Even at the most rates, each of 100%. */
  static boolean fitsWithAnyTax(long atoms) {
    return Atoms.fits(atoms * (1 + TaxRateService.MAX_RATES));
  }

  private static boolean suits(InvoiceItem item, InvoiceSpec spec) {
    return item.customerId().equals(spec.customerId())
        && item.currency().equals(spec.currency())
        && (item.subscriptionId() == null || item.subscriptionId().equals(spec.subscriptionId()));
  }
}
