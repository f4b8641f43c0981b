package dev.dunlin.dunning;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.PaymentMethodAttached;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.InvoiceCollector;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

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
  @Inject Event<MethodReplaced> replacements;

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

  /** The customer has agreed to pay these invoices with the next method that they are given. */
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

  /** What was promised is charged now. Other invoices only stop waiting for a method. */
  void afterNewMethod(@Observes PaymentMethodAttached attached) {
    List<Invoice> owed = owedBy(attached.customerId());
    if (owed.isEmpty()) {
      return;
    }
    List<String> promised =
        sql.texts(
            """
            with kept as (delete from promised_method where customer_id = ? returning *)
            select unnest(invoice_ids) from kept where expires_at > ?
            """,
            attached.customerId(),
            account.now());
    List<Invoice> toCharge = new ArrayList<>();
    for (Invoice invoice : owed) {
      if (promised.contains(invoice.id()) && !invoice.collection().isInFlight()) {
        invoice.collection().prefer(attached.methodId());
        replacements.fire(new MethodReplaced(invoice, attached.methodId()));
        toCharge.add(invoice);
      } else {
        invoice.collection().alsoTry(attached.methodId());
        retries.stopWaitingForMethod(invoice);
      }
    }
    collector.collect(toCharge, attached.dispatch());
  }
}
