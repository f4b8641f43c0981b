package dev.dunlin.subscription.metered;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.item.InvoiceItem;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.tax.TaxAmount;
import dev.dunlin.usage.UsageCharge;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Prices late usage that has made its period cheaper by what the period was really billed at. */
@ApplicationScoped
public class UsageCredits {
  /** An amount after the discount, and the rates that it was taxed at. */
  record Credit(long amountAtom, List<TaxAmount> rates) {}

  @Inject AccountEntities entities;
  @Inject InvoiceItemService items;

  /** Empty while none of the period's usage is finalized: the credit is then priced with it. */
  Optional<Credit> asBilled(UsageCharge charge) {
    List<Invoice> invoices =
        entities.list(
            Invoice.class,
            new Where()
                .is("subscription_id", charge.item().subscriptionId())
                .when("created_at >= ?", charge.range().start()));
    Optional<InvoiceLine> first =
        linesOn(invoices, invoice -> invoice.view().number() != null)
            .filter(line -> isOfPeriod(line, charge))
            .findFirst();
    if (first.isEmpty()) {
      return Optional.empty();
    }
    long billedAtom =
        Stream.concat(
                linesOn(invoices, invoice -> invoice.status() != InvoiceStatus.VOID),
                items
                    .pendingOf(charge.item().customerId(), charge.item().subscriptionId())
                    .remaining()
                    .stream()
                    .map(InvoiceItem::line))
            .filter(line -> isOfPeriod(line, charge))
            .mapToLong(InvoiceLine::netAtom)
            .sum();
    long credit =
        Atoms.share(Math.max(0, billedAtom), -charge.amountAtom(), charge.billedBeforeAtom());
    return Optional.of(new Credit(-credit, first.get().taxes()));
  }

  private static Stream<InvoiceLine> linesOn(List<Invoice> invoices, Predicate<Invoice> counts) {
    return invoices.stream().filter(counts).flatMap(invoice -> invoice.lines().stream());
  }

  private static boolean isOfPeriod(InvoiceLine line, UsageCharge charge) {
    return line.isUsage()
        && charge.item().itemId().equals(line.subscriptionItemId())
        && charge.range().start().equals(line.periodStart());
  }
}
