package dev.dunlin.invoice.item;

import dev.dunlin.invoice.line.InvoiceLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Finds the items that are billed and deleted together: the credits and charges of one proration,
 * and any other item by itself.
 */
final class ItemGroups {
  private ItemGroups() {}

  /** Takes one customer's items, oldest first, and keeps their order. */
  static List<List<InvoiceItem>> of(List<InvoiceItem> items) {
    List<List<InvoiceItem>> groups = new ArrayList<>();
    List<InvoiceLine> lines = new ArrayList<>();
    InvoiceItem previous = null;
    for (InvoiceItem item : items) {
      InvoiceLine line = item.line();
      if (previous == null
          || !previous.createdAt().equals(item.createdAt())
          || !continues(lines, line)) {
        groups.add(new ArrayList<>());
        lines.clear();
      }
      groups.get(groups.size() - 1).add(item);
      lines.add(line);
      previous = item;
    }
    return groups;
  }

  private static boolean continues(List<InvoiceLine> group, InvoiceLine next) {
    InvoiceLine last = group.get(group.size() - 1);
    String periodInvoiceId = next.adjustedInvoiceId();
    return periodInvoiceId != null
        && last.adjusts(periodInvoiceId)
        && Objects.equals(last.prorationId(), next.prorationId())
        && (next.prorationId() != null || followsInOneChange(group, last, next));
  }

  /**
   * Lines with no id are told apart by their order. A change credits lines, then charges items,
   * each at most once, and may end with an adjustment that is for no price.
   */
  private static boolean followsInOneChange(
      List<InvoiceLine> group, InvoiceLine last, InvoiceLine next) {
    if (last.priceId() == null) {
      return false;
    }
    String creditedLineId = next.creditedLineId();
    if (creditedLineId != null) {
      return last.creditedLineId() != null
          && group.stream().noneMatch(line -> creditedLineId.equals(line.creditedLineId()));
    }
    return group.stream()
        .filter(line -> line.creditedLineId() == null)
        .noneMatch(
            charge -> Objects.equals(charge.subscriptionItemId(), next.subscriptionItemId()));
  }
}
