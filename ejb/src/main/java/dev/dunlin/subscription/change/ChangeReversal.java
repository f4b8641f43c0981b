package dev.dunlin.subscription.change;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.proration.BilledTime;
import dev.dunlin.subscription.proration.PeriodBilling;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * What undoing an unpaid change takes. It is read from the period's lines, so each item goes back
 * to what the remaining lines bill, and one that they do not bill is removed.
 *
 * @param invoices the change's own, and the later unpaid ones that build on it
 * @param pending the later prorations that build on it
 */
record ChangeReversal(
    List<SubscriptionItem> items, List<Invoice> invoices, List<InvoiceItem> pending) {
  /**
   * Empty unless the invoice charges for a change in this period, and all that has happened to the
   * same items since is further charges that are not paid.
   */
  static Optional<ChangeReversal> of(
      Subscription subscription, Invoice failed, PeriodBilling billing, Instant now) {
    Set<String> itemIds = new HashSet<>();
    List<InvoiceLine> undone = new ArrayList<>();
    List<Invoice> invoices = new ArrayList<>();
    for (Invoice invoice : billing.billing(each -> each.status() != InvoiceStatus.VOID)) {
      List<InvoiceLine> lines =
          billing.invoiced(invoice::equals).stream()
              .filter(line -> line.adjusts(billing.periodInvoiceId()))
              .toList();
      if (invoice.equals(failed) || lines.stream().anyMatch(line -> isFor(itemIds, line))) {
        if (!invoice.status().isOutstanding()
            || invoice.collection().isInFlight()
            || !isCharge(lines, now)) {
          return Optional.empty();
        }
        lines.stream()
            .map(InvoiceLine::subscriptionItemId)
            .filter(Objects::nonNull)
            .forEach(itemIds::add);
        undone.addAll(lines);
        invoices.add(invoice);
      }
    }
    List<InvoiceItem> pending =
        billing.pending().stream().filter(item -> isFor(itemIds, item.line())).toList();
    List<InvoiceLine> pendingLines = pending.stream().map(InvoiceItem::line).toList();
    if (invoices.isEmpty() || (!pending.isEmpty() && !isCharge(pendingLines, now))) {
      return Optional.empty();
    }
    undone.addAll(pendingLines);
    return itemsWithout(undone, itemIds, subscription, billing, now)
        .map(items -> new ChangeReversal(items, invoices, pending));
  }

  private static Optional<List<SubscriptionItem>> itemsWithout(
      List<InvoiceLine> undone,
      Set<String> itemIds,
      Subscription subscription,
      PeriodBilling billing,
      Instant now) {
    List<InvoiceLine> all = billing.billedOrPending();
    TimeRange period = subscription.cycle().billed();
    Map<String, SubscriptionItem> billed = itemsBilled(new BilledTime(all, period), now);
    Map<String, SubscriptionItem> kept =
        itemsBilled(
            new BilledTime(all.stream().filter(line -> !undone.contains(line)).toList(), period),
            now);
    Map<String, SubscriptionItem> items = new LinkedHashMap<>();
    subscription.items().forEach(item -> items.put(item.id(), item));
    for (String id : itemIds) {
      // A change without proration has left no line, and must not be lost.
      if (items.containsKey(id) && !items.get(id).equals(billed.get(id))) {
        return Optional.empty();
      }
      boolean wasRemovedSince = !items.containsKey(id) && billed.containsKey(id);
      items.compute(id, (key, item) -> wasRemovedSince ? null : kept.get(id));
    }
    long prices = items.values().stream().map(SubscriptionItem::priceId).distinct().count();
    return prices == items.size() && prices > 0 && prices <= SubscriptionItem.MAX_ITEMS
        ? Optional.of(List.copyOf(items.values()))
        : Optional.empty();
  }

  /** A line for nothing is never credited, so an item's last line counts. */
  private static Map<String, SubscriptionItem> itemsBilled(BilledTime time, Instant now) {
    Map<String, SubscriptionItem> items = new LinkedHashMap<>();
    for (BilledTime.Held held : time.from(now)) {
      InvoiceLine line = held.line();
      String id = requireNonNull(line.subscriptionItemId());
      items.put(id, new SubscriptionItem(id, requireNonNull(line.priceId()), line.quantity()));
    }
    return items;
  }

  /** Time that was added to the period begins later, and is no change of items. */
  private static boolean isCharge(List<InvoiceLine> lines, Instant now) {
    return Atoms.sum(lines, InvoiceLine::totalAmountAtom) > 0
        && lines.stream().noneMatch(line -> requireNonNull(line.periodStart()).isAfter(now));
  }

  private static boolean isFor(Set<String> itemIds, InvoiceLine line) {
    return itemIds.contains(line.subscriptionItemId());
  }
}
