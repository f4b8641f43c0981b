package dev.dunlin.dunning;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.AttachedMethods;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodAttached;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PickedMethod;
import dev.dunlin.invoice.CollectionState;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.InvoiceCollector;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** Collects failed invoices when their customer gets a new payment method. */
@ApplicationScoped
public class InvoiceRecovery {
  /** As long as a processor keeps its page for saving a card open. */
  private static final Duration PROMISE_HOLDS = Duration.ofHours(24);

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject InvoiceCollector collector;
  @Inject RetryPlanner retries;
  @Inject PaymentMethodService methods;

  /** Open after a failure, or written off by dunning rather than by the merchant. */
  public List<Invoice> owedBy(String customerId) {
    Where failed =
        new Where()
            .is("customer_id", customerId)
            .and("status in ('OPEN', 'UNCOLLECTIBLE') and dunning is not null");
    return entities.list(Invoice.class, failed).stream()
        .filter(
            invoice ->
                invoice.status() == InvoiceStatus.OPEN
                    || requireNonNull(invoice.collection().dunning()).status()
                        == DunningState.DunningStatus.EXHAUSTED)
        .toList();
  }

  /** The customer has agreed to pay these invoices with the next method that they give. */
  public void promise(String customerId, List<Invoice> invoices) {
    sql.update(
        """
        insert into promised_method (customer_id, account_id, invoice_ids, expires_at) values (?, ?, ?, ?)
        on conflict (customer_id) do update set invoice_ids = excluded.invoice_ids, expires_at = excluded.expires_at
        """,
        customerId,
        account.id(),
        AccountEntity.ids(invoices),
        account.now().plus(PROMISE_HOLDS));
  }

  /** Charges what was promised to the method that the customer has given, and returns it. */
  public List<Invoice> payPromised(String customerId, String methodId, Dispatch dispatch) {
    Set<String> promised =
        Set.copyOf(
            sql.texts(
                """
            with kept as (delete from promised_method where customer_id = ? returning *)
            select unnest(invoice_ids) from kept where expires_at > ?
            """,
                customerId,
                account.now()));
    List<Invoice> toCharge =
        owedBy(customerId).stream()
            .filter(
                invoice -> promised.contains(invoice.id()) && !invoice.collection().isInFlight())
            .toList();
    AttachedMethods attached = methods.attachedOf(List.of(customerId));
    toCharge.forEach(invoice -> retryWithIfNoOther(invoice, methodId, attached));
    return PickedMethod.during(
        methodId,
        () -> {
          collector.collect(toCharge, dispatch);
          return toCharge;
        });
  }

  /**
   * Lets a failed invoice's retries use a method that was given for it, if they have no proven one
   * left.
   */
  public void retryWithIfNoOther(Invoice invoice, String methodId) {
    retryWithIfNoOther(invoice, methodId, methods.attachedOf(List.of(invoice.customerId())));
  }

  private void retryWithIfNoOther(Invoice invoice, String methodId, AttachedMethods attached) {
    CollectionState collection = invoice.collection();
    if (collection.dunning() == null) {
      return;
    }
    if (attached
        .choose(
            entities.referred(Customer.class, invoice.customerId()),
            collection.preferredMethodId(),
            collection.declinedMethodIds())
        .filter(method -> !method.isUnproven())
        .isEmpty()) {
      collection.prefer(methodId);
    }
  }

  /**
   * Failed invoices try it too, and stop waiting for a method or making do with an unproven one.
   */
  void afterNewMethod(@Observes PaymentMethodAttached added) {
    for (Invoice invoice : owedBy(added.customerId())) {
      CollectionState collection = invoice.collection();
      String preferredId = collection.preferredMethodId();
      if (!added.methodId().equals(preferredId)) {
        if (preferredId != null
            && entities.referred(PaymentMethod.class, preferredId).isUnproven()) {
          collection.prefer(null);
        }
        collection.alsoTry(added.methodId());
        retries.stopWaitingForMethod(invoice);
      }
    }
  }
}
