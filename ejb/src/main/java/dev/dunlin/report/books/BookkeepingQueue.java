package dev.dunlin.report.books;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.CustomerView;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventsLogged;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.dispute.DisputeView;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.subscription.SubscriptionView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notes what a transaction has changed, as its events tell. It adds one row, and waits for nobody.
 */
@ApplicationScoped
public class BookkeepingQueue {
  /** They come with every renewal. If it changes anything that counts, it logs an update too. */
  private static final Set<String> ROUTINE =
      Set.of(
          EventType.SUBSCRIPTION_RENEWED.wireName(),
          EventType.SUBSCRIPTION_PAYMENT_FAILED.wireName());

  private static final String NOTE_SUBSCRIPTIONS =
      """
      insert into report_change (account_id, changed_at, source_ids, subscriptions)
      select ?, ?, ?, coalesce(jsonb_agg(jsonb_build_object(
        'id', s.id, 'customer_id', s.customer_id, 'currency', s.currency, 'at', ?::bigint,
        'terms', (select recurring_terms(s, c) from customer c where c.id = s.customer_id))), '[]')
      from subscription s where %s
      """;

  @Inject Sql sql;
  @Inject CurrentAccount account;

  void note(@Observes EventsLogged logged) {
    Set<String> sources = new HashSet<>();
    Set<String> subscriptions = new HashSet<>();
    Set<String> customers = new HashSet<>();
    for (EventsLogged.EventRef event : logged.events()) {
      Object view = event.view();
      if (view instanceof SubscriptionView subscription && !ROUTINE.contains(event.type())) {
        subscriptions.add(subscription.id());
      } else if (view instanceof CustomerView customer
          && event.type().equals(EventType.CUSTOMER_UPDATED.wireName())) {
        customers.add(customer.id());
      } else {
        sourceOf(view).ifPresent(sources::add);
      }
    }
    if (!customers.isEmpty() && !subscriptions.isEmpty()) {
      noteTerms(sources, "s.id = any(?) or s.customer_id = any(?)", subscriptions, customers);
    } else if (!customers.isEmpty()) {
      noteTerms(sources, "s.customer_id" + Sql.isAmong(customers), customers);
    } else if (!subscriptions.isEmpty()) {
      noteTerms(sources, "s.id" + Sql.isAmong(subscriptions), subscriptions);
    } else if (!sources.isEmpty()) {
      sql.updateLast(
          "insert into report_change (account_id, changed_at, source_ids) values (?, ?, ?)",
          account.id(),
          account.now(),
          sources);
    }
  }

  private void noteTerms(Set<String> sources, String condition, Object... ids) {
    List<Object> parameters =
        new ArrayList<>(
            List.of(account.id(), account.now(), sources, account.now().getEpochSecond()));
    Collections.addAll(parameters, ids);
    sql.updateLast(NOTE_SUBSCRIPTIONS.formatted(condition), parameters.toArray());
  }

  private static Optional<String> sourceOf(@Nullable Object view) {
    if (view instanceof InvoiceView invoice && invoice.finalizedAt() != null) {
      return Optional.of(invoice.id());
    } else if (view instanceof ChargeView charge) {
      return Optional.of(requireNonNullElse(charge.invoiceId(), charge.id()));
    } else if (view instanceof RefundView refund) {
      return Optional.of(requireNonNullElse(refund.invoiceId(), refund.chargeId()));
    } else if (view instanceof DisputeView dispute) {
      return Optional.of(requireNonNullElse(dispute.invoiceId(), dispute.chargeId()));
    } else if (view instanceof CreditNoteView note) {
      return Optional.of(note.invoiceId());
    }
    return Optional.empty();
  }
}
