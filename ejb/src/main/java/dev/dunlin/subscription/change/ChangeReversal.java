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
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What undoing an unpaid change takes. It is read from the period's lines, so each item goes back
 * to what the remaining lines bill, and one that they do not bill is removed.
 *
 * @param invoices the change's own, and the later unpaid ones that build on it
 * @param invoiceItemIds what goes with those invoices
 * @param pending the later prorations that build on it
 * @param separateCredits the change's credits that had an invoice of their own, for their tax
 *     status
 */
record ChangeReversal(
    List<SubscriptionItem> items,
    List<Invoice> invoices,
    Set<String> invoiceItemIds,
    List<InvoiceItem> pending,
    List<InvoiceLine> separateCredits) {
  /**
   * Empty unless the invoice charges for a change in this period, and all that has happened to the
   * same items since is further charges that are not paid.
   *
   * @param rescheduled the ids of the lines that moved the period's end, which stay
   */
  static Optional<ChangeReversal> of(
      Subscription subscription,
      Invoice failed,
      PeriodBilling billing,
      Set<String> rescheduled,
      Instant now) {
    List<InvoiceLine> creditsApart = creditsApart(billing);
    Set<String> itemIds = new HashSet<>();
    List<InvoiceLine> undone = new ArrayList<>();
    List<Invoice> invoices = new ArrayList<>();
    for (Invoice invoice : billing.billing(each -> each.status() != InvoiceStatus.VOID)) {
      List<InvoiceLine> lines =
          billing.invoiced(invoice::equals).stream()
              .filter(line -> line.adjusts(billing.periodInvoiceId()))
              .filter(line -> !rescheduled.contains(line.id()) && !creditsApart.contains(line))
              .toList();
      if (invoice.equals(failed) || lines.stream().anyMatch(line -> isFor(itemIds, line))) {
        if (!invoice.status().isOutstanding()
            || invoice.collection().isInFlight()
            || !isCharge(lines)) {
          return Optional.empty();
        }
        itemIds.addAll(all(lines, InvoiceLine::subscriptionItemId));
        undone.addAll(lines);
        invoices.add(invoice);
      }
    }
    Set<String> prorationIds = all(undone, InvoiceLine::prorationId);
    List<InvoiceLine> credited =
        creditsApart.stream().filter(line -> prorationIds.contains(line.prorationId())).toList();
    itemIds.addAll(all(credited, InvoiceLine::subscriptionItemId));
    List<InvoiceItem> pending =
        billing.pending().stream()
            .filter(item -> isFor(itemIds, item.line()) && !rescheduled.contains(item.line().id()))
            .toList();
    List<InvoiceLine> pendingLines = pending.stream().map(InvoiceItem::line).toList();
    if (invoices.isEmpty() || (!pending.isEmpty() && !isCharge(pendingLines))) {
      return Optional.empty();
    }
    undone.addAll(credited);
    undone.addAll(pendingLines);
    // The credit must come back from the voided invoices, or the old items would cost a new charge.
    long returned = Atoms.sum(invoices, invoice -> invoice.view().balanceAppliedAtom());
    if (returned < -Atoms.sum(credited, InvoiceLine::totalAmountAtom)
        || !standsAlone(undone, prorationIds, billing, rescheduled)) {
      return Optional.empty();
    }

    return itemsWithout(undone, itemIds, subscription, billing, now)
        .map(
            items ->
                new ChangeReversal(
                    items, invoices, all(undone, InvoiceLine::invoiceItemId), pending, credited));
  }

  /** The credits on settled invoices whose proration has its charge on one that is owed. */
  private static List<InvoiceLine> creditsApart(PeriodBilling billing) {
    Set<String> owed =
        all(
            billing.invoiced(invoice -> invoice.status().isOutstanding()),
            InvoiceLine::prorationId);
    return billing.invoiced(invoice -> invoice.status() == InvoiceStatus.PAID).stream()
        .filter(line -> line.creditedLineId() != null && owed.contains(line.prorationId()))
        .toList();
  }

  /** No part of its prorations stays behind, and no later move of the end has priced its items. */
  private static boolean standsAlone(
      List<InvoiceLine> undone,
      Set<String> prorationIds,
      PeriodBilling billing,
      Set<String> rescheduled) {
    Set<String> changed = new HashSet<>();
    List<InvoiceLine> oldestFirst =
        billing.billedOrPending().stream().sorted(Comparator.comparing(InvoiceLine::id)).toList();
    for (InvoiceLine line : oldestFirst) {
      if (undone.contains(line)) {
        changed.addAll(all(List.of(line), InvoiceLine::subscriptionItemId));
      } else if (prorationIds.contains(line.prorationId())
          || (rescheduled.contains(line.id()) && isFor(changed, line))) {
        return false;
      }
    }
    return true;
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
    List<InvoiceLine> remaining = all.stream().filter(line -> !undone.contains(line)).toList();
    Map<String, SubscriptionItem> kept = itemsBilled(new BilledTime(remaining, period), now);
    Set<String> older = all(remaining, InvoiceLine::subscriptionItemId);
    Map<String, SubscriptionItem> items = new LinkedHashMap<>();
    subscription.items().forEach(item -> items.put(item.id(), item));
    for (String id : itemIds) {
      // A change without proration has left no line, and must not be lost.
      if (items.containsKey(id) && !items.get(id).equals(billed.get(id))) {
        return Optional.empty();
      }
      // Its credit is not among the undone lines, so its paid time would go with it.
      if (items.containsKey(id) && older.contains(id) && !kept.containsKey(id)) {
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

  private static boolean isCharge(List<InvoiceLine> lines) {
    return Atoms.sum(lines, InvoiceLine::totalAmountAtom) > 0;
  }

  private static Set<String> all(
      List<InvoiceLine> lines, Function<InvoiceLine, @Nullable String> id) {
    return lines.stream()
        .flatMap(line -> Stream.ofNullable(id.apply(line)))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static boolean isFor(Set<String> itemIds, InvoiceLine line) {
    return itemIds.contains(line.subscriptionItemId());
  }
}
