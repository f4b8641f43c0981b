package dev.dunlin.invoice.item;

import static java.util.Objects.requireNonNull;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.line.InvoiceLine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes items for one invoice only, which takes no other pending item. */
@ApplicationScoped
public class ReservedItems {
  @Inject InvoiceItemService items;

  /** The caller puts them on a draft in the same transaction. */
  public PendingItems create(InvoiceSpec spec, List<InvoiceLine> lines) {
    if (lines.isEmpty()) {
      return PendingItems.NONE;
    }
    items.defer(spec.customerId(), spec.subscriptionId(), requireNonNull(spec.currency()), lines);
    return new PendingItems(pendingWith(spec.customerId(), lines));
  }

  /** Removes those that the voiding of their invoice has made pending. */
  public void removeOf(Invoice voided) {
    pendingWith(voided.customerId(), voided.lines()).forEach(items::remove);
  }

  private List<InvoiceItem> pendingWith(String customerId, List<InvoiceLine> lines) {
    Set<String> lineIds = lines.stream().map(InvoiceLine::id).collect(Collectors.toSet());
    return items.pendingOf(List.of(customerId)).remaining().stream()
        .filter(item -> lineIds.contains(item.line().id()))
        .toList();
  }
}
