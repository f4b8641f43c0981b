package dev.dunlin.search;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the account's objects by what a person knows of them. */
@ApplicationScoped
public class AccountSearch {
  /** {@code detail} tells it from others of the same name. */
  public record Hit(String id, String name, @Nullable String detail, boolean isDeleted) {}

  public static final int MOST_HITS = 25;

  private static final String NUMBERED =
      """
      select id, number, sequence_number, (select coalesce(name, email) from customer where id = customer_id)
      from %s where account_id = ? and sequence_number = any(?::bigint[])
      """;

  /** A catalogue is small beside its customers, so all of it is read. */
  private static final String CATALOGUE =
      """
      select id, name, kind from (
        select account_id, id, name, 'Product' as kind from product
        union all select account_id, id, nickname, 'Price' from price
        union all select account_id, id, name, 'Meter' from meter
        union all select account_id, id, name, 'Coupon' from coupon where not deleted
        union all select account_id, id, name, 'Tax rate' from tax_rate) as named
      where account_id = ? and name is not null
        and not exists (select from unnest(?::text[]) as word where strpos(search_text(name, null, null), word) = 0)
      order by 2 limit %d
      """
          .formatted(MOST_HITS);

  private static final String CODE =
      "select id, code, 'Promotion code' from promotion_code where account_id = ? and lower_code = ?";

  /** Materialized, or the limit would tempt the planner to read the table in place of the index. */
  private static final String CODES_BY_PARTS =
      """
      with found as materialized (
        select id, code from promotion_code
        where (search_grams(search_text(code, null, null)) || array[account_id collate "default"])
          @> (?::text[] || ?::text))
      select id, code, 'Promotion code' from found
      where not exists (select from unnest(?::text[]) as word where strpos(search_text(code, null, null), word) = 0)
      limit %d
      """
          .formatted(MOST_HITS);

  @Inject Sql sql;
  @Inject CustomerSearch customerSearch;
  @Inject CurrentAccount account;

  /** By any part of a name, email or external id. Deleted customers are left out. */
  public Page<Hit> customers(String typed) {
    return customerSearch.find(typed, fold(typed), false);
  }

  /** Also the deleted customers whose invoices remain. */
  public Page<Hit> customersWithDeleted(String typed) {
    return customerSearch.find(typed, fold(typed), true);
  }

  public List<Hit> invoices(String typed) {
    return numbered("invoice", TypedNumber.of(typed, "invoice"));
  }

  public List<Hit> creditNotes(String typed) {
    return numbered("credit_note", TypedNumber.of(typed, "creditnote"));
  }

  /** Products, prices, meters, coupons, tax rates and promotion codes, by parts of their name. */
  public List<Hit> catalogue(String typed) {
    TypedWords wanted = fold(typed);
    if (wanted.isEmpty()) {
      return List.of();
    }
    sql.flushEntities();
    List<Hit> hits =
        new ArrayList<>(sql.list(CATALOGUE, AccountSearch::named, account.id(), wanted.words()));
    List<Hit> codes =
        sql.list(CODE, AccountSearch::named, account.id(), typed.toLowerCase(Locale.ROOT));
    // A whole code means that code. Two digits are an invoice's number rather than a code's end.
    if (codes.isEmpty() && wanted.hasLongWord()) {
      codes =
          sql.list(
              CODES_BY_PARTS, AccountSearch::named, wanted.grams(), account.id(), wanted.words());
    }
    codes.stream().sorted(Comparator.comparing(Hit::name)).forEach(hits::add);
    return hits;
  }

  private static Hit named(ResultSet row) throws SQLException {
    return new Hit(row.getString(1), row.getString(2), row.getString(3), false);
  }

  private TypedWords fold(String typed) {
    return new TypedWords(
        sql.first("select trim(left(search_words(?), 100))", row -> row.getString(1), typed)
            .orElseThrow());
  }

  private List<Hit> numbered(String table, TypedNumber wanted) {
    if (wanted.sequences().isEmpty()) {
      return List.of();
    }
    sql.flushEntities();
    return sql
        .list(
            NUMBERED.formatted(table),
            row ->
                wanted.means(row.getString(2), row.getLong(3))
                    ? Optional.of(
                        new Hit(row.getString(1), row.getString(2), row.getString(4), false))
                    : Optional.<Hit>empty(),
            account.id(),
            wanted.sequences())
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }
}
