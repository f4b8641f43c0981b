package dev.dunlin.imports.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.key.ImportKeys;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.platform.Digests;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the account has a row's subscription already. A row with no id is known by its
 * customer and prices, so that a later copy of the sheet, with newer dates, bills nobody twice. If
 * a later copy gives such a row an id, the first new id with that customer and prices is its.
 */
final class KnownSubscriptions {
  private final Sql sql;
  private final ImportKeys keys;
  private final Set<String> met = new HashSet<>();

  KnownSubscriptions(Sql sql, ImportKeys keys) {
    this.sql = sql;
    this.keys = keys;
  }

  static String key(String customerId, @Nullable String sourceId, Stream<String> priceIds) {
    String name =
        sourceId != null ? "id " + sourceId : priceIds.sorted().collect(Collectors.joining(" "));
    return "subscription "
        + customerId
        + " "
        + (name.length() > 300 ? Digests.sha256Hex(name.getBytes(UTF_8)) : name);
  }

  /** Empty while the row's customer, or a price that identifies it, is yet to be created. */
  static Optional<String> key(RowOutcome outcome) {
    SubscriptionPart part = outcome.row.subscription();
    if (part == null || part.id() == null || outcome.customer == null) {
      return keyByPrices(outcome);
    }
    return Optional.of(key(outcome.customer.id, part.id(), Stream.empty()));
  }

  private static Optional<String> keyByPrices(RowOutcome outcome) {
    SubscriptionPart part = outcome.row.subscription();
    List<String> priceIds =
        outcome.prices.stream().map(KnownPrices.Choice::id).filter(Objects::nonNull).toList();
    if (part == null || outcome.customer == null || priceIds.size() < part.items().size()) {
      return Optional.empty();
    }
    return Optional.of(key(outcome.customer.id, null, priceIds.stream()));
  }

  /** There once the subscription under that key has been given an id. */
  private static String named(String keyByPrices) {
    return "named " + keyByPrices;
  }

  /** Two queries for a batch, and none if all its customers are new. */
  void load(List<RowOutcome> outcomes) {
    Set<String> wanted = new HashSet<>();
    Set<String> ids = new HashSet<>();
    Set<String> customerIds = new HashSet<>();
    for (RowOutcome outcome : outcomes) {
      SubscriptionPart part = outcome.row.subscription();
      if (part != null && outcome.customer != null) {
        key(outcome).ifPresent(wanted::add);
        if (part.id() != null) {
          keyByPrices(outcome).ifPresent(key -> wanted.addAll(List.of(key, named(key))));
        }
        (part.id() == null ? customerIds : ids)
            .add(requireNonNullElse(part.id(), outcome.customer.id));
      }
    }
    if (wanted.isEmpty()) {
      return;
    }
    keys.load(wanted);
    sql.flushEntities();
    sql.list(
        """
        select id, customer_id, items from (
          select one.* from unnest(?::text[]) wanted, lateral (
            select id, account_id, customer_id, items from subscription where id = wanted offset 0) one
          union all
          select one.* from unnest(?::text[]) wanted, lateral (
            select id, account_id, customer_id, items from subscription
            where customer_id = wanted and status not in ('CANCELLED', 'INCOMPLETE_EXPIRED') offset 0) one) found
        where account_id = ?
        """,
        row -> {
          String id = row.getString(1);
          Stream<String> priceIds =
              Json.readList(row.getString(3), SubscriptionItem[].class).stream()
                  .map(SubscriptionItem::priceId);
          keys.know(key(row.getString(2), ids.contains(id) ? id : null, priceIds), id);
          return id;
        },
        ids,
        customerIds,
        UnitOfWork.current().accountId());
  }

  /**
   * The id of the subscription that the row is. A row that repeats another of its file is an error.
   */
  Optional<String> find(RowOutcome outcome) {
    ImportKeys.Made made = key(outcome).flatMap(keys::get).orElse(null);
    if (made != null && keys.isOwn(made) && made.row() != outcome.row.number()) {
      throw outcome.row.invalid(
          ImportField.SUBSCRIPTION_ID,
          requireNonNull(outcome.row.subscription()).id() == null
              ? "Row "
                  + made.row()
                  + " has the same customer and price. If these are two subscriptions, give each a subscription_id."
              : "Row "
                  + made.row()
                  + " has the same id and customer. Put a subscription's rows together, and name their customer alike.");
    }
    return Optional.ofNullable(made).or(() -> unnamed(outcome)).map(ImportKeys.Made::objectId);
  }

  void add(RowOutcome outcome, String customerId, String subscriptionId) {
    met.add(subscriptionId);
    keys.put(
        key(
            customerId,
            requireNonNull(outcome.row.subscription()).id(),
            outcome.priceIds().stream()),
        subscriptionId,
        outcome.row.number());
  }

  /** Whether no row of the file has created it, or has been found to be it. */
  boolean isUnmet(Neighbours.Existing existing) {
    return !existing.isMet() && !met.contains(existing.id());
  }

  /** The row has been found to be this subscription, so no other row of its file is. */
  void remember(RowOutcome outcome, String subscriptionId) {
    met.add(subscriptionId);
    int row = outcome.row.number();
    String key = key(outcome).orElseThrow();
    if (keys.get(key).isPresent()) {
      keys.meet(key, row);
      return;
    }
    String byPrices = keyByPrices(outcome).orElseThrow();
    keys.put(key, subscriptionId, row);
    keys.put(named(byPrices), subscriptionId, row);
    keys.meet(byPrices, row);
  }

  /**
   * What an earlier import made of a row with no id, unless another row has turned out to be it.
   */
  private Optional<ImportKeys.Made> unnamed(RowOutcome outcome) {
    return keyByPrices(outcome)
        .filter(key -> keys.get(named(key)).isEmpty())
        .flatMap(keys::get)
        .filter(made -> made.importId() != null && !keys.isOwn(made));
  }
}
