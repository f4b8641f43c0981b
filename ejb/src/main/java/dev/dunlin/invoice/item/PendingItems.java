package dev.dunlin.invoice.item;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.money.Atoms;
import dev.dunlin.tax.TaxRateService;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pending items of some customers, oldest first. */
public final class PendingItems {
  public static final PendingItems NONE = new PendingItems(List.of());

  /**
   * Items by the tax status of the invoice that can take them.
   *
   * @param all the lowest total first, so that a credit reaches the balance before a charge is made
   */
  public record ByTaxStatus(TaxExemption current, Map<TaxExemption, PendingItems> all) {
    public PendingItems ofCurrent() {
      return all.getOrDefault(current, NONE);
    }

    public Map<TaxExemption, PendingItems> others() {
      Map<TaxExemption, PendingItems> others = new LinkedHashMap<>(all);
      others.remove(current);
      return others;
    }
  }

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
   * they would give back money that may never come. A cancellation's own credit, which is for no
   * price, counts only what was paid.
   */
  public PendingItems withoutUnpaidCredits(Collection<Invoice> unpaid) {
    Set<InvoiceItem> held = new HashSet<>();
    List<InvoiceItem> mayWait =
        items.stream()
            .filter(item -> item.line().priceId() != null || item.line().amountAtom() > 0)
            .toList();
    for (List<InvoiceItem> credit : new PendingItems(mayWait).credits()) {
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
        .filter(group -> total(group) < 0)
        .toList();
  }

  public PendingItems usage() {
    return new PendingItems(items.stream().filter(item -> item.line().isUsage()).toList());
  }

  /**
   * Sorts those that are for this spec. An item that needs no particular status has the current
   * one, unless the rest of its proration agrees on another.
   */
  public ByTaxStatus byTaxStatus(InvoiceSpec spec, TaxExemption current) {
    Map<TaxExemption, List<InvoiceItem>> sorted = new EnumMap<>(TaxExemption.class);
    for (List<InvoiceItem> group :
        ItemGroups.of(items.stream().filter(item -> suits(item, spec)).toList())) {
      List<TaxExemption> required =
          group.stream()
              .map(item -> item.line().requiredStatus())
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      TaxExemption ofGroup = required.size() == 1 ? requireNonNull(required.get(0)) : current;
      for (InvoiceItem item : group) {
        TaxExemption status = requireNonNullElse(item.line().requiredStatus(), ofGroup);
        sorted.computeIfAbsent(status, first -> new ArrayList<>()).add(item);
      }
    }
    Map<TaxExemption, PendingItems> all = new LinkedHashMap<>();
    sorted.entrySet().stream()
        .sorted(Comparator.comparingLong(entry -> total(entry.getValue())))
        .forEachOrdered(entry -> all.put(entry.getKey(), new PendingItems(entry.getValue())));
    return new ByTaxStatus(current, all);
  }

  /** The lines of each invoice that it would take to bill nothing but these items. */
  public List<List<InvoiceLine>> linesByInvoice(InvoiceSpec spec) {
    List<List<InvoiceLine>> invoices = new ArrayList<>();
    List<InvoiceItem> left = new ArrayList<>(suiting(spec));
    while (!left.isEmpty()) {
      List<InvoiceItem> taken = new PendingItems(left).takenBy(spec, List.of());
      invoices.add(taken.stream().map(InvoiceItem::line).toList());
      left.removeAll(taken);
    }
    return invoices;
  }

  /** Makes them all pending again. */
  public List<InvoiceItem> release() {
    items.forEach(item -> item.putOn(null));
    return items;
  }

  /** Those that no invoice has taken since they were loaded. */
  public List<InvoiceItem> remaining() {
    return items.stream().filter(item -> item.invoiceId() == null).toList();
  }

  /** An invoice's own lines, followed by the pending ones that it takes. */
  public List<InvoiceLine> appendTo(InvoiceSpec spec, List<InvoiceLine> own) {
    return Stream.concat(own.stream(), takenBy(spec, own).stream().map(InvoiceItem::line)).toList();
  }

  /**
   * What would pass the limit of lines or of the amount waits for a later invoice. A proration
   * waits whole, and so do its period's later ones, which may credit what it charges.
   */
  public List<InvoiceItem> takenBy(InvoiceSpec spec, List<InvoiceLine> own) {
    List<InvoiceItem> taken = new ArrayList<>();
    Set<String> waitingPeriods = new HashSet<>();
    long total = InvoiceTotals.of(own).subtotal();
    boolean isTaxed = !spec.pricing().taxRateIds().isEmpty();
    for (List<InvoiceItem> group : ItemGroups.of(suiting(spec))) {
      List<InvoiceLine> lines = group.stream().map(InvoiceItem::line).toList();
      String periodInvoiceId = lines.get(0).adjustedInvoiceId();
      long sum = total + lines.stream().mapToLong(InvoiceLine::amountAtom).sum();
      boolean mayBeTaxed = isTaxed || !lines.stream().allMatch(InvoiceLine::isPlain);
      // A proration that is too long for any invoice would otherwise wait for ever.
      boolean hasRoom =
          own.size() + taken.size() + group.size() <= InvoiceTotals.MAX_LINES
              || (taken.isEmpty() && group.size() > InvoiceTotals.MAX_LINES / 2);
      boolean isAlone = own.isEmpty() && taken.isEmpty();
      boolean fits = isAlone || (mayBeTaxed ? fitsWithAnyTax(sum) : Atoms.fits(sum));
      if (hasRoom && fits && !waitingPeriods.contains(periodInvoiceId)) {
        total = sum;
        isTaxed = mayBeTaxed;
        taken.addAll(group);
      } else if (periodInvoiceId != null) {
        waitingPeriods.add(periodInvoiceId);
      }
    }
    return taken;
  }

  private List<InvoiceItem> suiting(InvoiceSpec spec) {
    return remaining().stream().filter(item -> suits(item, spec)).toList();
  }

  /** Even at the most rates, each of 100%. */
  static boolean fitsWithAnyTax(long atoms) {
    return Atoms.fits(atoms * (1 + TaxRateService.MAX_RATES));
  }

  private static long total(List<InvoiceItem> items) {
    return items.stream().mapToLong(item -> item.line().totalAmountAtom()).sum();
  }

  private static boolean suits(InvoiceItem item, InvoiceSpec spec) {
    return item.customerId().equals(spec.customerId())
        && item.currency().equals(spec.currency())
        && (item.subscriptionId() == null || item.subscriptionId().equals(spec.subscriptionId()));
  }
}
