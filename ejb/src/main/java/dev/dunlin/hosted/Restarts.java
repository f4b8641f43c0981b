package dev.dunlin.hosted;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.collection.InvoicePaymentService;
import dev.dunlin.invoice.collection.PaymentAllocator;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.CancellationReason;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells what paying overdue invoices does to the subscriptions that dunning has stopped. */
@ApplicationScoped
public class Restarts {
  /** The invoice with which a suspended subscription's billing begins again. */
  public record Restart(CurrencyCode currency, long atoms, Instant until) {}

  /** A subscription that has been cancelled, and that no payment brings back. */
  public record Cancelled(String name, Instant at) {}

  /** As long as the link in the final notice works. */
  private static final Duration RECENT = Duration.ofDays(31);

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject CustomerLocks locks;
  @Inject SubscriptionQueries subscriptions;
  @Inject PriceService prices;
  @Inject PaymentAllocator allocator;
  @Inject InvoicePaymentService payer;

  /** A restart costs less with every second, so only a higher amount is news. */
  public static void requireNoMoreThan(@Nullable Long shownAtom, List<Restart> restarts) {
    if (shownAtom != null && total(restarts) > shownAtom) {
      throw PageErrors.amountChanged();
    }
  }

  /** A customer who pays to keep a subscription must first hear that it is too late for that. */
  public static void requireNoMoreCancelled(@Nullable Integer shown, List<Cancelled> cancelled) {
    if (shown != null && cancelled.size() > shown) {
      throw PageErrors.conflict(
          "Your subscription has been cancelled since you opened this page. Nothing was charged.");
    }
  }

  public static long total(List<Restart> restarts) {
    return Atoms.sum(restarts, Restart::atoms);
  }

  /**
   * Pays the invoices in a transaction of its own, and rolls that back. Hold no lock. An invoice
   * that is being charged is left out, since paying it would cancel that charge.
   */
  public List<Restart> afterPaying(Supplier<List<Invoice>> owed) {
    return transactions.call(
        UnitOfWork.current().context(),
        () -> {
          UnitOfWork.current().discard();
          return entities.briefly(() -> idsIfAnyIsSuspended(owed.get())).stream()
              .flatMap(id -> entities.briefly(() -> pay(id)).stream())
              .toList();
        });
  }

  private List<String> idsIfAnyIsSuspended(List<Invoice> invoices) {
    subscriptions.loadFor(invoices);
    return invoices.stream().anyMatch(this::isSuspended) ? AccountEntity.ids(invoices) : List.of();
  }

  /** Whether the invoice's subscription waits for a payment before it is billed again. */
  public boolean isSuspended(Invoice invoice) {
    return subscriptionOf(invoice)
        .filter(
            subscription ->
                subscription.status() == SubscriptionStatus.UNPAID
                    || (subscription.status() == SubscriptionStatus.PAUSED
                        && subscription.failureCount() > 0))
        .isPresent();
  }

  /** The invoice with which billing began again when this one was paid. */
  public Optional<Invoice> begunBy(Invoice paid) {
    Instant paidAt = paid.view().paidAt();
    if (paidAt == null || paid.subscriptionId() == null || paid.collection().dunning() == null) {
      return Optional.empty();
    }
    Where restart =
        new Where()
            .is("subscription_id", paid.subscriptionId())
            .is("period_start", paidAt)
            .when("id > ?", paid.id())
            .and("period_break in ('UNPAID', 'PAUSE')");
    return entities.list(Invoice.class, restart).stream().findFirst();
  }

  /**
   * Only for an invoice that has been through dunning. While it is owed, its customer may pay it to
   * keep the subscription, so any cancellation counts.
   */
  public Optional<Cancelled> cancelledOver(Invoice invoice) {
    return invoice.collection().dunning() == null
        ? Optional.empty()
        : subscriptionOf(invoice)
            .filter(subscription -> invoice.due() > 0 || isByDunning(subscription))
            .flatMap(this::cancelled);
  }

  public List<Cancelled> cancelledOver(List<Invoice> invoices) {
    subscriptions.loadFor(invoices);
    return invoices.stream()
        .flatMap(invoice -> cancelledOver(invoice).stream())
        .distinct()
        .toList();
  }

  /**
   * Those that dunning has cancelled lately, and others for which the customer still owes
   * something.
   */
  public List<Cancelled> cancelledOf(String customerId, List<Invoice> owed) {
    Instant since = account.now().minus(RECENT);
    Set<Cancelled> unpaid = Set.copyOf(cancelledOver(owed));
    return entities
        .list(
            Subscription.class,
            new Where().is("customer_id", customerId).is("status", SubscriptionStatus.CANCELLED))
        .stream()
        .map(Subscription::view)
        .flatMap(
            subscription ->
                cancelled(subscription)
                    .filter(
                        cancelled ->
                            unpaid.contains(cancelled)
                                || (isByDunning(subscription) && cancelled.at().isAfter(since)))
                    .stream())
        .toList();
  }

  private Optional<Restart> pay(String invoiceId) {
    Invoice invoice = locks.lockOwnerOf(Invoice.class, invoiceId, null);
    if (invoice.due() <= 0 || invoice.collection().isInFlight()) {
      return Optional.empty();
    }
    Optional<String> before = latestInvoiceId(invoice);
    if (!allocator.payFromBalance(invoice, Dispatch.INLINE)) {
      payer.pay(invoiceId, new InvoicePaymentService.Payment(true, null));
    }
    return latestInvoiceId(invoice)
        .filter(id -> !before.equals(Optional.of(id)))
        .map(id -> entities.referred(Invoice.class, id))
        .filter(Invoice::isAutomatic)
        .map(
            next ->
                new Restart(next.currency(), Breakdown.dueAtom(next.view()), next.period().end()))
        .filter(restart -> restart.atoms() > 0);
  }

  private Optional<String> latestInvoiceId(Invoice invoice) {
    return subscriptionOf(invoice)
        .filter(subscription -> !subscription.status().hasEnded())
        .map(SubscriptionView::latestInvoiceId);
  }

  private Optional<SubscriptionView> subscriptionOf(Invoice invoice) {
    return Optional.ofNullable(invoice.subscriptionId()).map(subscriptions::get);
  }

  private static boolean isByDunning(SubscriptionView subscription) {
    return subscription.cancellationReason() == CancellationReason.DUNNING_EXHAUSTED;
  }

  private Optional<Cancelled> cancelled(SubscriptionView subscription) {
    Instant cancelledAt = subscription.cancelledAt();
    if (subscription.status() != SubscriptionStatus.CANCELLED || cancelledAt == null) {
      return Optional.empty();
    }
    List<String> priceIds = subscription.items().stream().map(SubscriptionItem::priceId).toList();
    BillablePrices billable = prices.billable(priceIds);
    return Optional.of(
        new Cancelled(
            priceIds.stream()
                .map(id -> billable.of(id).productName())
                .distinct()
                .collect(Collectors.joining(", ")),
            cancelledAt));
  }
}
