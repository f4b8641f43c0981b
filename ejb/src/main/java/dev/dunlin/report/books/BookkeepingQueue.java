package dev.dunlin.report.books;

import dev.dunlin.customer.Customer;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventsLogged;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.BookSubject;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Notes what a transaction has changed, as its events tell. It adds one row, and waits for nobody.
 */
@ApplicationScoped
public class BookkeepingQueue {

  private static final String NOTE_SUBSCRIPTIONS =
      """
      insert into report_change (account_id, changed_at, source_ids, subscriptions)
      select ?, ?, ?, coalesce(jsonb_agg(jsonb_build_object(
        'id', s.id, 'customer_id', s.customer_id, 'currency', s.currency, 'at', ?::bigint,
        'terms', (select recurring_terms(s, c) from customer c where c.id = s.customer_id),
        'period_coupon_ids', case when coalesce(s.coupon_id, (select coupon_id from customer where id = s.customer_id)) is not null then (
          select coalesce(jsonb_agg(distinct coupon_id) filter (where coupon_id is not null), '[]')
          from (select line #>> '{discount,coupon_id}' as coupon_id
                from jsonb_array_elements(readable_json(coalesce(s.billed_elsewhere, (select lines from invoice where id = s.period_invoice_id)))) line
                where line ->> 'invoice_item_id' is null) own
          having count(*) > 0) end)), '[]')
      from subscription s where %s
      """;

  private static final Set<String> PRICED =
      Set.of(EventType.INVOICE_CREATED.wireName(), EventType.INVOICE_FINALIZED.wireName());

  @Inject Sql sql;
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;

  void note(@Observes EventsLogged logged) {
    Set<String> sources = idsOf(BookSubject.Kind.JOURNAL_SOURCE, logged);
    Set<String> subscriptions = new HashSet<>(idsOf(BookSubject.Kind.SUBSCRIPTION, logged));
    subscriptions.addAll(billedUnderACoupon(logged));
    Set<String> customers = idsOf(BookSubject.Kind.CUSTOMER, logged);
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

  /**
   * A repeating coupon counts in the periods that it discounts, and a plain renewal has no event of
   * its subscription. The invoice and its customer are loaded already.
   */
  private Set<String> billedUnderACoupon(EventsLogged logged) {
    Set<String> subscriptionIds = new HashSet<>();
    for (EventsLogged.EventRef event : logged.events()) {
      if (PRICED.contains(event.type())
          && event.view() instanceof InvoiceView invoice
          && invoice.subscriptionId() != null
          && invoice.billingReason().opensPeriod()
          && hasCoupon(invoice)) {
        subscriptionIds.add(invoice.subscriptionId());
      }
    }
    return subscriptionIds;
  }

  private boolean hasCoupon(InvoiceView invoice) {
    return entities.referred(Invoice.class, invoice.id()).terms().subscriptionDiscountId() != null
        || entities.referred(Customer.class, invoice.customerId()).couponId() != null;
  }

  private void noteTerms(Set<String> sources, String condition, Object... ids) {
    List<Object> parameters =
        new ArrayList<>(
            List.of(account.id(), account.now(), sources, account.now().getEpochSecond()));
    Collections.addAll(parameters, ids);
    sql.updateLast(NOTE_SUBSCRIPTIONS.formatted(condition), parameters.toArray());
  }

  private static Set<String> idsOf(BookSubject.Kind kind, EventsLogged logged) {
    return logged.bookChanges().stream()
        .filter(change -> change.subject().kind() == kind && counts(change))
        .map(change -> change.subject().id())
        .collect(Collectors.toSet());
  }

  private static boolean counts(EventsLogged.BookChange change) {
    return switch (change.subject().kind()) {
      case JOURNAL_SOURCE -> true;
      // These two come with every renewal. One that changes anything that counts logs an update
      // too.
      case SUBSCRIPTION ->
          change.type() != EventType.SUBSCRIPTION_RENEWED
              && change.type() != EventType.SUBSCRIPTION_PAYMENT_FAILED;
      case CUSTOMER -> change.type() == EventType.CUSTOMER_UPDATED;
    };
  }
}
