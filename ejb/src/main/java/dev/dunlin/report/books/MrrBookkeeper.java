package dev.dunlin.report.books;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** Follows each subscription's monthly value, and records how each customer's total moves. */
@ApplicationScoped
public class MrrBookkeeper {
  private record Payer(String customerId, CurrencyCode currency) {}

  private record Valued(RecurringTerms.State state, long atoms) {}

  private record Unpaying(String id, Payer payer, RecurringTerms listTerms) {}

  private record Moment(Payer payer, Instant at) {}

  private record Move(Moment moment, MrrMovement kind, long atoms) {}

  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject MonthlyValue values;
  @Inject UnbookedRows unbooked;

  /** Takes each transaction's subscriptions, oldest first, and returns how the sums change. */
  List<DailySum> book(List<List<RecurringTerms.State>> changes, ZoneId zone) {
    List<RecurringTerms.State> states = changes.stream().flatMap(List::stream).toList();
    if (states.isEmpty()) {
      return List.of();
    }
    Map<String, Long> amounts = amounts(states);
    MonthlyValue.Appraiser appraiser = values.appraiser();
    Map<Payer, RevenueStanding> standings = standings(states);
    noteFullDiscounts(states, standings, appraiser);
    Map<String, Valued> latest = new LinkedHashMap<>();
    List<Move> moves = new ArrayList<>();
    for (List<RecurringTerms.State> change : changes) {
      Map<Moment, Long> differences = new LinkedHashMap<>();
      for (RecurringTerms.State state : change) {
        unbooked.attempt(
            state.id(),
            () -> {
              MonthlyValue.Appraisal value = appraise(state, appraiser);
              Payer payer = new Payer(state.customerId(), state.currency());
              long before = requireNonNullElse(amounts.put(state.id(), value.atoms()), 0L);
              standingOf(payer, standings).note(state.id(), value.isFullyDiscounted());
              differences.merge(new Moment(payer, state.at()), value.atoms() - before, Long::sum);
              latest.put(state.id(), new Valued(state, value.atoms()));
            });
      }
      differences.forEach(
          (moment, atoms) ->
              standingOf(moment.payer(), standings)
                  .move(atoms)
                  .ifPresent(kind -> moves.add(new Move(moment, kind, atoms))));
    }
    store(latest.values());
    store(moves, zone);
    return moves.stream()
        .map(
            move ->
                new DailySum(
                    Measure.MRR,
                    move.moment().payer().currency(),
                    LocalDate.ofInstant(move.moment().at(), zone),
                    move.kind().name(),
                    "",
                    "",
                    1,
                    move.atoms()))
        .toList();
  }

  /** Puts every movement on its day in another zone, and sums them afresh. */
  void redate(ZoneId zone) {
    Optional<TimeRange> moved =
        sql.first(
            "select min(moved_at), max(moved_at) from mrr_movement where account_id = ? having count(*) > 0",
            row -> new TimeRange(Sql.time(row, "min"), Sql.time(row, "max")),
            account.id());
    if (moved.isPresent()) {
      // The days' starts come from here, since PostgreSQL does not know every zone that Java does.
      LocalDate first = LocalDate.ofInstant(moved.get().start(), zone);
      List<Instant> starts =
          first
              .datesUntil(LocalDate.ofInstant(moved.get().end(), zone).plusDays(1))
              .map(day -> day.atStartOfDay(zone).toInstant())
              .toList();
      sql.update(
          """
          with moved as (
            update mrr_movement set day = ?::date + width_bucket(moved_at, (select ?::timestamptz[])) - 1 where account_id = ? returning *)
          insert into report_sum (account_id, measure, currency, day, subject, label, detail, count, amount_atom)
          select account_id, 'MRR', currency, day, kind, '', '', count(*), sum(amount_atom) from moved group by 1, 3, 4, 5
          """,
          first,
          starts,
          account.id());
    }
  }

  private Map<String, Long> amounts(List<RecurringTerms.State> states) {
    return byKey(
        sql.list(
            "select id, amount_atom from mrr_subscription where id = any(?)",
            row -> Map.entry(row.getString(1), row.getLong(2)),
            Sql.column(states, RecurringTerms.State::id)));
  }

  private static MonthlyValue.Appraisal appraise(
      RecurringTerms.State state, MonthlyValue.Appraiser appraiser) {
    ObjectNode terms = state.terms();
    return terms == null
        ? MonthlyValue.Appraisal.NOTHING
        : appraiser.of(
            Json.read(Json.write(terms), RecurringTerms.class),
            state.periodCouponIds(),
            state.currency());
  }

  private static RevenueStanding standingOf(Payer payer, Map<Payer, RevenueStanding> standings) {
    return standings.computeIfAbsent(payer, first -> new RevenueStanding(0, null));
  }

  /** Of those who have ever had recurring revenue. */
  private Map<Payer, RevenueStanding> standings(List<RecurringTerms.State> states) {
    return byKey(
        sql.list(
            """
            select customer_id, currency, sum(amount_atom), (array_agg(kind order by position desc))[1]
            from mrr_movement where customer_id = any(?) group by 1, 2
            """,
            row ->
                Map.entry(
                    new Payer(row.getString(1), new CurrencyCode(row.getString(2))),
                    new RevenueStanding(row.getLong(3), MrrMovement.valueOf(row.getString(4)))),
            Sql.column(states, RecurringTerms.State::customerId)));
  }

  /** A running subscription that is booked at nothing, and has a price, is fully discounted. */
  private void noteFullDiscounts(
      List<RecurringTerms.State> states,
      Map<Payer, RevenueStanding> standings,
      MonthlyValue.Appraiser appraiser) {
    List<Unpaying> unpaying =
        sql.list(
            """
            select booked.id, booked.customer_id, booked.currency, booked.terms - 'coupon_id' - 'customer_coupon_id'
            from subscription join mrr_subscription booked using (id)
            where subscription.customer_id = any(?) and booked.amount_atom = 0
              and coalesce(booked.terms -> 'coupon_id', booked.terms -> 'customer_coupon_id') is not null
            """,
            row ->
                new Unpaying(
                    row.getString(1),
                    new Payer(row.getString(2), new CurrencyCode(row.getString(3))),
                    Json.read(row.getString(4), RecurringTerms.class)),
            Sql.column(states, RecurringTerms.State::customerId));
    for (Unpaying each : unpaying) {
      unbooked.attempt(
          each.id(),
          () ->
              standingOf(each.payer(), standings)
                  .note(
                      each.id(),
                      appraiser.of(each.listTerms(), null, each.payer().currency()).atoms() > 0));
    }
  }

  private static <K, V> Map<K, V> byKey(List<Map.Entry<K, V>> entries) {
    Map<K, V> map = new HashMap<>();
    entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
    return map;
  }

  private void store(Collection<Valued> subscriptions) {
    sql.update(
        """
        insert into mrr_subscription (account_id, id, customer_id, currency, terms, amount_atom)
        select ?, * from unnest(?::text[], ?::text[], ?::text[], ?::jsonb[], ?::bigint[])
        on conflict (id) do update set terms = excluded.terms, amount_atom = excluded.amount_atom
        where (mrr_subscription.terms, mrr_subscription.amount_atom) is distinct from (excluded.terms, excluded.amount_atom)
        """,
        account.id(),
        Sql.column(subscriptions, valued -> valued.state().id()),
        Sql.column(subscriptions, valued -> valued.state().customerId()),
        Sql.column(subscriptions, valued -> valued.state().currency()),
        Sql.column(subscriptions, valued -> Json.writeNullable(valued.state().terms())),
        Sql.column(subscriptions, Valued::atoms));
  }

  private void store(List<Move> moves, ZoneId zone) {
    sql.update(
        """
        insert into mrr_movement (account_id, customer_id, currency, moved_at, day, kind, amount_atom)
        select ?, * from unnest(?::text[], ?::text[], ?::timestamptz[], ?::date[], ?::text[], ?::bigint[])
        """,
        account.id(),
        Sql.column(moves, move -> move.moment().payer().customerId()),
        Sql.column(moves, move -> move.moment().payer().currency()),
        Sql.column(moves, move -> move.moment().at()),
        Sql.column(moves, move -> LocalDate.ofInstant(move.moment().at(), zone)),
        Sql.column(moves, Move::kind),
        Sql.column(moves, Move::atoms));
  }
}
