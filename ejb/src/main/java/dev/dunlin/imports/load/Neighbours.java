package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The customers and subscriptions of the account that a batch's rows may be about. */
final class Neighbours {
  /**
   * A customer with a row's email address, external id, name, token or start, who may have been
   * deleted.
   */
  record Namesake(String id, @Nullable String externalId, boolean isDeleted) {}

  /**
   * A subscription that the running import has not made.
   *
   * @param sourceId its id in the system that it was imported from
   * @param stops it is paused, or is to be paused or cancelled
   * @param isMet an earlier batch has found a row that is this one
   */
  record Existing(
      String id,
      String customerId,
      SubscriptionStatus status,
      List<SubscriptionItem> items,
      BillingCalendar calendar,
      Instant periodEnd,
      @Nullable String couponId,
      List<String> taxRateIds,
      boolean stops,
      boolean isImported,
      boolean isMet,
      @Nullable String sourceId) {}

  // The offsets keep each look-up on its own index, however stale the statistics are.
  // A token that is the sandbox's, or that several customers have, says nothing about who pays.
  // Nor does a start that several subscriptions have.
  private static final String NAMESAKES =
      """
      select 'email ' || wanted, one.* from unnest(?::text[]) wanted, lateral (
        select id, external_id, deleted from customer where account_id = ? and lower(email) = lower(wanted) limit 20) one
      union all
      select 'id ' || wanted, one.* from unnest(?::text[]) wanted, lateral (
        (select id, external_id, deleted from customer where account_id = ? and external_id = wanted limit 20)
        union all
        (select id, external_id, deleted from customer
         where account_id = ? and external_id like '0%' and ltrim(external_id, '0') = wanted limit 20)) one
      union all
      select 'name ' || wanted, one.* from unnest(?::text[]) wanted, lateral (
        select customer_id from customer_term
        where account_id = ? and term = left(search_words(wanted), 100) collate "C" and term <> '' limit 20) named, lateral (
        select id, external_id, deleted from customer
        where id = named.customer_id and search_words(name) = search_words(wanted) offset 0) one
      union all
      select 'token ' || wanted, one.* from unnest(?::text[]) wanted, processor, lateral (
        select min(customer_id) as id from (
          select customer_id from payment_method where processor_id = processor.id and left(token, 255) = wanted limit 20) holders
        having count(distinct customer_id) = 1) holder, lateral (
        select id, external_id, deleted from customer where id = holder.id offset 0) one
      where processor.account_id = ? and processor.kind <> 'SANDBOX'
      union all
      select 'start ' || wanted, one.* from unnest(?::text[]) wanted, lateral (
        select min(customer_id) as id from (
          select customer_id from subscription where account_id = ? and start_at = to_timestamp(wanted::bigint) limit 2) starters
        having count(*) = 1) starter, lateral (
        select id, external_id, deleted from customer where id = starter.id offset 0) one
      """;

  private static final String SUBSCRIPTIONS =
      """
      with wanted as (
        select one.id from unnest(?::text[]) wanted, lateral (select id from subscription where customer_id = wanted offset 0) one
        union
        select one.object_id from unnest(?::text[]) wanted, lateral (
          select object_id from import_key
          where account_id = ? and key like 'subscription % id %' and substr(key, strpos(key, ' id ') + 4) = wanted limit 20) one)
      select one.*, made.* from wanted, lateral (
        select id, account_id, customer_id, status, items, anchor, time_zone, interval_unit, interval_count, period_end, arrangements,
          coupon_id, tax_rate_ids
        from subscription where id = wanted.id offset 0) one, lateral (
        select count(*) > 0 as is_imported, bool_or(import_id = ?) as is_met,
          min(substr(key, strpos(key, ' id ') + 4)) filter (where key like 'subscription % id %') as source_id
        from import_key where object_id = one.id) made
      where account_id = ? and (made.is_met is not true or one.id = any(?))
      """;

  private final Map<String, List<Namesake>> namesakes;
  private final Map<String, Existing> byId = new HashMap<>();
  private final Map<String, List<Existing>> byCustomer = new HashMap<>();
  private final Map<String, List<Existing>> bySourceId = new HashMap<>();

  /** At most two queries. */
  Neighbours(Sql sql, String importId, List<RowOutcome> outcomes) {
    String accountId = UnitOfWork.current().accountId();
    List<ImportRow> ofStrangers =
        outcomes.stream()
            .filter(outcome -> outcome.customer == null)
            .map(outcome -> outcome.row)
            .toList();
    sql.flushEntities();
    namesakes =
        sql
            .list(
                NAMESAKES,
                row ->
                    Map.entry(
                        row.getString(1),
                        new Namesake(row.getString(2), row.getString(3), row.getBoolean(4))),
                present(ofStrangers.stream().map(row -> row.customer().get("email"))),
                accountId,
                present(ofStrangers.stream().flatMap(Neighbours::externalIds)),
                accountId,
                accountId,
                present(ofStrangers.stream().map(row -> row.customer().get("name"))),
                accountId,
                present(ofStrangers.stream().map(row -> row.customer().paymentToken())),
                accountId,
                present(ofStrangers.stream().map(Neighbours::tellingStart)),
                accountId)
            .stream()
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey,
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    List<RowOutcome> subscriptions =
        outcomes.stream().filter(outcome -> outcome.row.subscription() != null).toList();
    List<String> customerIds = present(subscriptions.stream().flatMap(this::customerIds));
    List<String> sourceIds = present(subscriptions.stream().map(outcome -> sourceId(outcome.row)));
    if (!customerIds.isEmpty() || !sourceIds.isEmpty()) {
      List<String> matched = present(outcomes.stream().map(outcome -> outcome.existingId));
      sql.list(
              SUBSCRIPTIONS,
              Neighbours::existing,
              customerIds,
              sourceIds,
              accountId,
              importId,
              accountId,
              matched)
          .forEach(this::index);
    }
  }

  Collection<Existing> all() {
    return byId.values();
  }

  @Nullable Existing get(String subscriptionId) {
    return byId.get(subscriptionId);
  }

  /** The subscriptions of the row's customer or of their namesakes, and those with the row's id. */
  Stream<Existing> around(RowOutcome outcome) {
    return Stream.concat(
        customerIds(outcome).flatMap(id -> byCustomer.getOrDefault(id, List.of()).stream()),
        bySourceId.getOrDefault(sourceId(outcome.row), List.of()).stream());
  }

  Likeness.Tie tie(RowOutcome outcome, Existing existing) {
    if (namedCustomerIds(outcome).anyMatch(existing.customerId()::equals)) {
      return outcome.customer == null ? Likeness.Tie.NAMESAKE : Likeness.Tie.SAME_CUSTOMER;
    }
    return customerIds(outcome).anyMatch(existing.customerId()::equals)
        ? Likeness.Tie.SAME_START
        : Likeness.Tie.STRANGER;
  }

  Stream<Namesake> withExternalIdLike(ImportRow row) {
    return externalIds(row).flatMap(id -> namesakes.getOrDefault("id " + id, List.of()).stream());
  }

  private Stream<String> customerIds(RowOutcome outcome) {
    String start = outcome.customer == null ? tellingStart(outcome.row) : null;
    return Stream.concat(
        namedCustomerIds(outcome),
        namesakes.getOrDefault("start " + start, List.of()).stream().map(Namesake::id));
  }

  private Stream<String> namedCustomerIds(RowOutcome outcome) {
    if (outcome.customer != null) {
      return Stream.of(outcome.customer.id);
    }
    String email = outcome.row.customer().get("email");
    return Stream.of(
            withExternalIdLike(outcome.row),
            namesakes.getOrDefault("email " + email, List.of()).stream(),
            withNameOrToken(outcome.row.customer()))
        .flatMap(some -> some)
        .map(Namesake::id)
        .distinct();
  }

  /** Two customers with ids of their own may well share a name or a card. */
  private Stream<Namesake> withNameOrToken(ImportRow.CustomerPart who) {
    String id = who.get("external_id");
    return Stream.concat(
            Stream.ofNullable(who.get("name")).map(name -> "name " + name),
            Stream.ofNullable(who.paymentToken()).map(token -> "token " + token))
        .flatMap(key -> namesakes.getOrDefault(key, List.of()).stream())
        .filter(
            other ->
                id == null
                    || other.externalId() == null
                    || id.equalsIgnoreCase(other.externalId()));
  }

  private void index(Existing existing) {
    byId.put(existing.id(), existing);
    byCustomer.computeIfAbsent(existing.customerId(), absent -> new ArrayList<>()).add(existing);
    if (existing.sourceId() != null) {
      bySourceId.computeIfAbsent(existing.sourceId(), absent -> new ArrayList<>()).add(existing);
    }
  }

  private static Stream<String> externalIds(ImportRow row) {
    return Stream.ofNullable(row.customer().get("external_id"))
        .flatMap(id -> Stream.of(id, Likeness.plainId(id)))
        .distinct();
  }

  /**
   * The start, in Unix time, of a row that has only an email address to be known by. One on the
   * hour is a mere date or a billing run's, which strangers share.
   */
  private static @Nullable String tellingStart(ImportRow row) {
    ImportRow.SubscriptionPart part = row.subscription();
    ImportRow.CustomerPart who = row.customer();
    if (part == null
        || part.id() != null
        || who.id() != null
        || who.get("external_id") != null
        || who.get("name") != null) {
      return null;
    }
    return Stream.of(ImportField.BACKDATE, ImportField.START_DATE, ImportField.PERIOD_START)
        .map(part.times()::get)
        .filter(Objects::nonNull)
        .findFirst()
        .filter(start -> part.zones().stream().noneMatch(zone -> isOnTheHour(start.atZone(zone))))
        .map(start -> Long.toString(start.getEpochSecond()))
        .orElse(null);
  }

  private static boolean isOnTheHour(ZonedDateTime time) {
    return time.getMinute() == 0 && time.getSecond() == 0;
  }

  private static @Nullable String sourceId(ImportRow row) {
    return requireNonNull(row.subscription()).id();
  }

  private static List<String> present(Stream<? extends @Nullable String> values) {
    return values.filter(Objects::nonNull).map(String.class::cast).distinct().toList();
  }

  private static Existing existing(ResultSet row) throws SQLException {
    JsonNode planned = Json.object(row.getString("arrangements"));
    return new Existing(
        row.getString("id"),
        row.getString("customer_id"),
        SubscriptionStatus.valueOf(row.getString("status")),
        Json.readList(row.getString("items"), SubscriptionItem[].class),
        new BillingCalendar(
            Sql.time(row, "anchor"),
            ZoneId.of(row.getString("time_zone")),
            new BillingInterval(
                IntervalUnit.valueOf(row.getString("interval_unit")),
                row.getInt("interval_count"))),
        Sql.time(row, "period_end"),
        row.getString("coupon_id"),
        Json.readList(requireNonNullElse(row.getString("tax_rate_ids"), "[]"), String[].class),
        planned.hasNonNull("cancellation") || planned.hasNonNull("pause"),
        row.getBoolean("is_imported"),
        row.getBoolean("is_met"),
        row.getString("source_id"));
  }
}
