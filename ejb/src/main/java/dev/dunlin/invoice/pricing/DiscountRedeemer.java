package dev.dunlin.invoice.pricing;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.discount.Discount;
import dev.dunlin.discount.DiscountUse;
import dev.dunlin.discount.Redemptions;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceTerms;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.LineDiscount;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Prices drafts for the last time, and spends the discounts that they get. */
@ApplicationScoped
public class DiscountRedeemer {
  @Inject AccountEntities entities;
  @Inject InvoicePricing pricing;
  @Inject Redemptions redemptions;
  @Inject EventLog events;

  /** For a draft that is about to be prorated: a credit needs to know what was billed. */
  public void fixEarly(Invoice invoice) {
    if (invoice.status() == InvoiceStatus.DRAFT && !invoice.terms().isFrozen()) {
      InvoiceView before = invoice.view();
      redeem(List.of(invoice));
      invoice.replaceLines(invoice.lines().stream().map(InvoiceLine::fixed).toList());
      if (invoice.total() != before.totalAmountAtom()) {
        events.changed(EventType.INVOICE_UPDATED, before, invoice.view());
      }
    }
  }

  /** Their tax is up to date already, so a draft that no discount can reach stays as it is. */
  public void redeem(List<Invoice> drafts) {
    Map<Invoice, List<String>> candidates = new LinkedHashMap<>();
    for (Invoice draft : drafts) {
      List<String> discountIds = draft.terms().isFrozen() ? List.of() : discountIdsOf(draft);
      if (discountIds.isEmpty()) {
        draft.terms().freeze();
      } else {
        candidates.put(draft, discountIds);
      }
    }
    redemptions.lock(candidates.values().stream().flatMap(List::stream).distinct().toList());
    pricing.loadPrices(candidates.keySet());
    Set<Discount> runOut = new LinkedHashSet<>();
    candidates.forEach(
        (draft, discountIds) -> {
          pricing.reprice(draft, draft.lines());
          draft.terms().freeze();
          redeem(draft);
          discountIds.stream()
              .map(id -> entities.referred(Discount.class, id))
              .filter(discount -> redemptions.hasRunOut(discount, InvoicePricing.occasion(draft)))
              .forEach(runOut::add);
        });
    redemptions.end(runOut);
  }

  private void redeem(Invoice draft) {
    Map<String, List<InvoiceLine>> byDiscount = new LinkedHashMap<>();
    for (InvoiceLine line : draft.lines()) {
      if (line.discountAmountAtom() > 0) {
        byDiscount
            .computeIfAbsent(
                requireNonNull(line.discount()).discountId(), first -> new ArrayList<>())
            .add(line);
      }
    }
    byDiscount.forEach(
        (discountId, lines) ->
            redemptions.redeem(
                new DiscountUse(
                    discountId,
                    draft.id(),
                    draft.subscriptionId(),
                    Atoms.sum(lines, InvoiceLine::discountAmountAtom),
                    draft.currency(),
                    InvoicePricing.occasion(draft),
                    lines.stream().allMatch(InvoiceLine::fixedTerms))));
  }

  private List<String> discountIdsOf(Invoice draft) {
    InvoiceTerms terms = draft.terms();
    return Stream.concat(
            Stream.of(
                terms.discountId(),
                terms.subscriptionDiscountId(),
                entities.referred(Customer.class, draft.customerId()).discountId()),
            draft.lines().stream()
                .map(InvoiceLine::discount)
                .filter(Objects::nonNull)
                .map(LineDiscount::discountId))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }
}
