package dev.dunlin.invoice.item;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tax status of lines with fixed terms that do not state one. A credit has the status of
 * the line that it credits, and any other proration has that of its period.
 */
@ApplicationScoped
public class TaxStatuses {
  @Inject AccountEntities entities;

  /** The same lines of one subscription, each with its status if it needs one. */
  public List<InvoiceLine> stated(
      String customerId, @Nullable String subscriptionId, List<InvoiceLine> lines) {
    if (subscriptionId == null || lines.stream().noneMatch(TaxStatuses::lacksStatus)) {
      return lines;
    }
    Instant since =
        lines.stream()
            .filter(TaxStatuses::lacksStatus)
            .map(line -> requireNonNull(line.periodStart()))
            .min(Comparator.naturalOrder())
            .orElseThrow();
    List<Invoice> billed =
        entities.list(
            Invoice.class,
            new Where().is("subscription_id", subscriptionId).when("period_end >= ?", since));
    Map<String, TaxExemption> byLineId = byLineId(customerId, subscriptionId, billed);
    return lines.stream()
        .map(
            line ->
                lacksStatus(line)
                    ? line.settledUnder(
                        ofOrigin(line, byLineId, billed)
                            .orElseGet(() -> ofPeriod(line, customerId, subscriptionId)))
                    : line)
        .toList();
  }

  /** For items that version 0.1.0 stored. It writes nothing, so a preview can call it. */
  void presume(List<InvoiceItem> items) {
    items.stream()
        .filter(item -> item.subscriptionId() != null && lacksStatus(item.line()))
        .collect(Collectors.groupingBy(item -> requireNonNull(item.subscriptionId())))
        .forEach(
            (subscriptionId, own) -> {
              List<InvoiceLine> lines =
                  stated(
                      own.get(0).customerId(),
                      subscriptionId,
                      own.stream().map(InvoiceItem::line).toList());
              for (int i = 0; i < own.size(); i++) {
                own.get(i).presume(requireNonNull(lines.get(i).taxExempt()));
              }
            });
  }

  /** Tax speaks for itself, and an amount that is for no period is outside tax. */
  private static boolean lacksStatus(InvoiceLine line) {
    return line.fixedTerms()
        && line.taxExempt() == null
        && line.taxes().isEmpty()
        && line.periodStart() != null;
  }

  private Map<String, TaxExemption> byLineId(
      String customerId, String subscriptionId, List<Invoice> billed) {
    Map<String, TaxExemption> statuses = new HashMap<>();
    for (Invoice invoice : billed) {
      for (InvoiceLine line : invoice.lines()) {
        if (line.taxExempt() != null) {
          statuses.put(line.id(), line.taxExempt());
        } else if (invoice.terms().isFrozen()) {
          statuses.put(line.id(), invoice.terms().exemption());
        }
      }
    }
    Where pending = InvoiceItemService.ownedBy(customerId, subscriptionId);
    for (InvoiceItem item : entities.list(InvoiceItem.class, pending)) {
      InvoiceLine line = item.line();
      Optional.ofNullable(line.taxExempt()).ifPresent(status -> statuses.put(line.id(), status));
    }
    return statuses;
  }

  private static Optional<TaxExemption> ofOrigin(
      InvoiceLine line, Map<String, TaxExemption> byLineId, List<Invoice> billed) {
    if (line.proration()) {
      return Optional.ofNullable(line.creditedLineId()).map(byLineId::get);
    }
    return billed.stream()
        .filter(invoice -> invoice.terms().isFrozen())
        .filter(invoice -> invoice.lines().stream().anyMatch(other -> isSameUsage(other, line)))
        .findFirst()
        .map(invoice -> invoice.terms().exemption());
  }

  private static boolean isSameUsage(InvoiceLine billed, InvoiceLine credit) {
    return billed.isUsage()
        && Objects.equals(billed.subscriptionItemId(), credit.subscriptionItemId())
        && Objects.equals(billed.periodStart(), credit.periodStart());
  }

  /** An imported period has no invoice, and goes by its subscription's id. */
  private TaxExemption ofPeriod(InvoiceLine line, String customerId, String subscriptionId) {
    String periodInvoiceId = line.adjustedInvoiceId();
    return periodInvoiceId == null || periodInvoiceId.equals(subscriptionId)
        ? entities.referred(Customer.class, customerId).taxExempt()
        : entities.referred(Invoice.class, periodInvoiceId).terms().exemption();
  }
}
