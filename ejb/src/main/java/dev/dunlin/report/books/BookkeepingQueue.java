package dev.dunlin.report.books;

import dev.dunlin.event.EventType;
import dev.dunlin.event.EventsLogged;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.BookSubject;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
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
        'terms', (select recurring_terms(s, c) from customer c where c.id = s.customer_id))), '[]')
      from subscription s where %s
      """;

  @Inject Sql sql;
  @Inject CurrentAccount account;

  void note(@Observes EventsLogged logged) {
    Set<String> sources = idsOf(BookSubject.Kind.JOURNAL_SOURCE, logged);
    Set<String> subscriptions = idsOf(BookSubject.Kind.SUBSCRIPTION, logged);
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
