package dev.dunlin.invoice.item;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which invoice items can be deleted, and what goes with each. */
@ApplicationScoped
public class ItemDeletions {
  /** The code of the refusal for a proration that a later one builds on. */
  public static final String CREDITED = "proration_credited";

  @Inject AccountEntities entities;

  /** What deleting each of these pending or drafted items would be refused with, if anything. */
  public Map<String, Refusal> obstacles(Collection<String> itemIds) {
    Map<String, Refusal> obstacles = new HashMap<>();
    Set<String> periods = new HashSet<>();
    // The prorations since a period's oldest item take in all its others.
    for (InvoiceItem item :
        entities.all(InvoiceItem.class, itemIds).stream()
            .sorted(Comparator.comparing(InvoiceItem::createdAt))
            .toList()) {
      String periodInvoiceId = item.line().adjustedInvoiceId();
      if (periodInvoiceId != null && periods.add(periodInvoiceId)) {
        List<InvoiceItem> prorations = prorationsSince(item);
        Map<String, String> credits = creditsByLine(prorations);
        for (List<InvoiceItem> group : ItemGroups.of(prorations)) {
          obstacle(group, credits)
              .ifPresent(refusal -> group.forEach(each -> obstacles.put(each.id(), refusal)));
        }
      }
    }
    return obstacles;
  }

  /** The item and the rest of its proration. Refuses unless they can be deleted. */
  List<InvoiceItem> groupOf(InvoiceItem item) {
    invoiceOf(item).ifPresent(invoice -> invoice.requireDraft("have its lines changed"));
    List<InvoiceItem> prorations = prorationsSince(item);
    List<InvoiceItem> group =
        ItemGroups.of(prorations).stream()
            .filter(some -> AccountEntity.ids(some).contains(item.id()))
            .findFirst()
            .orElse(List.of(item));
    Optional<Refusal> obstacle = obstacle(group, creditsByLine(prorations));
    if (obstacle.isPresent()) {
      throw obstacle.get();
    }
    return group;
  }

  Optional<Invoice> invoiceOf(InvoiceItem item) {
    return Optional.ofNullable(item.invoiceId()).map(id -> entities.referred(Invoice.class, id));
  }

  private Optional<Refusal> obstacle(List<InvoiceItem> group, Map<String, String> creditsByLine) {
    if (group.stream()
        .flatMap(item -> invoiceOf(item).stream())
        .anyMatch(invoice -> invoice.status() != InvoiceStatus.DRAFT)) {
      return Optional.of(
          Refusal.conflict(
              "proration_invoiced",
              "Part of this proration is on a finalized invoice, so the rest cannot be deleted."));
    }
    return group.stream()
        .flatMap(item -> Optional.ofNullable(creditsByLine.get(item.line().id())).stream())
        .min(Comparator.naturalOrder())
        .map(
            laterId ->
                Refusal.conflict(
                        CREDITED,
                        "A later proration credits time that this one charges. Delete the later one first.")
                    .with("invoice_item_id", laterId));
  }

  /** For each line that is credited, the first item that does so. */
  private static Map<String, String> creditsByLine(List<InvoiceItem> prorations) {
    Map<String, String> credits = new HashMap<>();
    for (InvoiceItem item : prorations) {
      String creditedLineId = item.line().creditedLineId();
      if (creditedLineId != null) {
        credits.putIfAbsent(creditedLineId, item.id());
      }
    }
    return credits;
  }

  /** For a proration, those of its period from its own second on that are not voided. */
  private List<InvoiceItem> prorationsSince(InvoiceItem item) {
    String periodInvoiceId = item.line().adjustedInvoiceId();
    if (periodInvoiceId == null) {
      return List.of();
    }
    return entities
        .list(
            InvoiceItem.class,
            new Where()
                .is("customer_id", item.customerId())
                .when("created_at >= ?", item.createdAt()))
        .stream()
        .filter(other -> other.line().adjusts(periodInvoiceId))
        .filter(
            other ->
                invoiceOf(other)
                    .filter(invoice -> invoice.status() == InvoiceStatus.VOID)
                    .isEmpty())
        .toList();
  }
}
