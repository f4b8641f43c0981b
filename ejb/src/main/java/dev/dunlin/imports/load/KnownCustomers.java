package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.imports.key.ImportKeys;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.CustomerPart;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the customer that a row means: by id, then external id, then email address. */
final class KnownCustomers {
  /** A customer of the account, or one that an earlier row creates. */
  static final class Match {
    final String id;
    final boolean isNew;

    /** The ids of their payment methods, by processor and token. A detached one has empty text. */
    final Map<String, String> methods = new HashMap<>(2);

    CustomerTerms terms = CustomerTerms.NONE;

    private final boolean hasExternalId;

    /** Some row has given them an id, so a row with another is someone else. */
    private boolean isNamed;

    private Match(String id, boolean isNew, boolean hasExternalId, boolean isNamed) {
      this.id = id;
      this.isNew = isNew;
      this.hasExternalId = hasExternalId;
      this.isNamed = isNamed;
    }

    boolean canPay() {
      return methods.values().stream().anyMatch(method -> !method.isEmpty());
    }
  }

  // The offsets keep each look-up on its own index, however stale the statistics are.
  private static final String CANDIDATES =
      """
      with found as (
        select one.* from unnest(?::text[]) wanted, lateral (
          select id, account_id, email, external_id, deleted, tax_exempt, coupon_id from customer where id = wanted offset 0) one
        union
        select one.* from unnest(?::text[]) wanted, lateral (
          select id, account_id, email, external_id, deleted, tax_exempt, coupon_id from customer
          where account_id = ? and external_id = wanted offset 0) one
        union
        select one.* from unnest(?::text[]) wanted, lateral (
          select id, account_id, email, external_id, deleted, tax_exempt, coupon_id from customer
          where account_id = ? and lower(email) = lower(wanted) and not deleted limit 20) one)
      select id, email, external_id, (select true from import_key where object_id = found.id limit 1),
        tax_exempt <> 'NONE', coupon_id
      from found where account_id = ? and not deleted
      """;

  private final Sql sql;
  private final ImportKeys keys;
  private final Map<String, Match> byId = new HashMap<>();
  private final Map<String, List<Match>> byExternalId = new HashMap<>();
  private final Map<String, List<Match>> byEmail = new HashMap<>();

  KnownCustomers(Sql sql, ImportKeys keys) {
    this.sql = sql;
    this.keys = keys;
  }

  /** Three queries for a batch. */
  void load(List<ImportRow> rows) {
    List<CustomerPart> all = rows.stream().map(ImportRow::customer).toList();
    List<String> named = all.stream().flatMap(who -> keysOf(who).stream()).toList();
    keys.load(named);
    Set<String> ids = present(all.stream().map(CustomerPart::id));
    Set<String> externalIds = present(all.stream().map(who -> who.get("external_id")));
    externalIds.addAll(ids);
    named.forEach(key -> keys.get(key).ifPresent(made -> ids.add(made.objectId())));
    String accountId = UnitOfWork.current().accountId();
    List<String> loaded = new ArrayList<>();
    sql.flushEntities();
    sql.list(
        CANDIDATES,
        row -> {
          if (!byId.containsKey(row.getString(1))) {
            Match match =
                index(
                    row.getString(1), row.getString(2), row.getString(3), false, row.getBoolean(4));
            match.terms = new CustomerTerms(row.getBoolean(5), row.getString(6));
            loaded.add(match.id);
          }
          return true;
        },
        ids,
        externalIds,
        accountId,
        present(all.stream().map(who -> who.get("email"))),
        accountId,
        accountId);
    if (!loaded.isEmpty()) {
      sql.list(
          """
          select one.* from unnest(?::text[]) wanted, lateral (
            select customer_id, processor_id || token, case when detached then '' else id end
            from payment_method where customer_id = wanted order by detached desc) one
          """,
          row ->
              Optional.ofNullable(
                  requireNonNull(byId.get(row.getString(1)))
                      .methods
                      .put(row.getString(2), row.getString(3))),
          loaded);
    }
  }

  Optional<Match> find(ImportRow row) {
    CustomerPart who = row.customer();
    String externalId = who.get("external_id");
    List<String> own = keysOf(who);
    Optional<Match> named =
        Optional.ofNullable(byId.get(who.id()))
            .or(
                () ->
                    own.stream()
                        .findFirst()
                        .flatMap(keys::get)
                        .map(made -> byId.get(made.objectId())));
    if (named.isPresent()) {
      return named;
    }
    List<Match> matches =
        byExternalId.getOrDefault(externalId == null ? who.id() : externalId, List.of());
    // Two rows with ids of their own are two customers, whatever else they share.
    matches =
        matches.stream()
            .filter(
                match ->
                    who.id() == null
                        || !match.isNamed
                        || externalId == null
                        || externalId.equals(who.id()))
            .toList();
    String email = who.get("email");
    if (!matches.isEmpty() || email == null) {
      return only(matches, row, ImportField.EXTERNAL_ID);
    }
    return only(
        byEmail.getOrDefault(email.toLowerCase(Locale.ROOT), List.of()).stream()
            .filter(match -> own.isEmpty() || !(match.hasExternalId || match.isNamed))
            .toList(),
        row,
        ImportField.EMAIL);
  }

  /** Whether a row of this session has created them. */
  boolean isNew(String id) {
    Match match = byId.get(id);
    return match != null && match.isNew;
  }

  Match add(String id, ImportRow row) {
    return index(id, row.customer().get("email"), row.customer().get("external_id"), true, false);
  }

  /** From now on the row's own name for the customer means this one. */
  void remember(Match customer, ImportRow row) {
    CustomerPart who = row.customer();
    boolean foundByItself =
        customer.id.equals(who.id()) || (who.id() == null && customer.hasExternalId);
    if (!foundByItself) {
      for (String key : keysOf(who)) {
        keys.put(key, customer.id, row.number());
        customer.isNamed = true;
      }
    }
  }

  /** An email address needs none, since the customer has it. */
  private static List<String> keysOf(CustomerPart who) {
    if (who.id() != null) {
      return List.of("customer " + who.id());
    }
    if (who.get("external_id") != null) {
      return List.of("external " + who.get("external_id"));
    }
    return who.get("email") == null ? List.of("name " + who.get("name")) : List.of();
  }

  private static Optional<Match> only(List<Match> matches, ImportRow row, ImportField field) {
    if (matches.size() > 1) {
      throw row.invalid(
          field, "More than one customer has this " + Json.name(field) + ". Give the customer_id.");
    }
    return matches.stream().findFirst();
  }

  private Match index(
      String id,
      @Nullable String email,
      @Nullable String externalId,
      boolean isNew,
      boolean isNamed) {
    Match match = new Match(id, isNew, externalId != null, isNamed);
    byId.put(id, match);
    if (email != null) {
      byEmail
          .computeIfAbsent(email.toLowerCase(Locale.ROOT), absent -> new ArrayList<>(1))
          .add(match);
    }
    if (externalId != null) {
      byExternalId.computeIfAbsent(externalId, absent -> new ArrayList<>(1)).add(match);
    }
    return match;
  }

  private static Set<String> present(Stream<@Nullable String> values) {
    return values.filter(Objects::nonNull).collect(Collectors.toCollection(HashSet::new));
  }
}
