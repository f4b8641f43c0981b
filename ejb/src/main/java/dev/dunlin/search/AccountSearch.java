package dev.dunlin.search;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the account's objects by what a person knows of them. */
@ApplicationScoped
public class AccountSearch {
  /** {@code detail} tells it from others of the same name. */
  public record Hit(String id, String name, @Nullable String detail) {}

  public static final int MOST_HITS = 25;

  /** A customer can match by several terms, so more are read than are shown. */
  private static final int TERMS_READ = 4 * MOST_HITS;

  private static final String CUSTOMERS =
      """
      select id, coalesce(name, email, id), email from (
        select term, customer_id from customer_term
        where account_id = ? and term >= nullif(left(search_words(?), 100), '') collate "C"
          and term < (left(search_words(?), 100) || chr(1114111)) collate "C"
        order by term, customer_id limit %d) as found,
        lateral (select id, name, email from customer where id = customer_id limit 1) as customer
      order by term, customer_id
      """
          .formatted(TERMS_READ);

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
      where account_id = ? and strpos(lower(name), lower(?)) > 0
      union all select id, code, 'Promotion code' from promotion_code where account_id = ? and lower_code = ?
      order by 2 limit %d
      """
          .formatted(MOST_HITS);

  @Inject Sql sql;
  @Inject CurrentAccount account;

  /** By the start of a name, email or external id, or of any of its first eight words. */
  public Page<Hit> customers(String typed) {
    sql.flushEntities();
    List<Hit> read = sql.list(CUSTOMERS, AccountSearch::hit, account.id(), typed, typed);
    List<Hit> distinct = read.stream().distinct().toList();
    return Page.of(
        distinct.stream().limit(MOST_HITS).toList(),
        distinct.size() > MOST_HITS || read.size() == TERMS_READ);
  }

  public List<Hit> invoices(String typed) {
    return numbered("invoice", typed);
  }

  public List<Hit> creditNotes(String typed) {
    return numbered("credit_note", typed);
  }

  /**
   * Products, prices, meters, coupons and tax rates by part of their name, and a promotion code.
   */
  public List<Hit> catalogue(String typed) {
    sql.flushEntities();
    return sql.list(
        CATALOGUE,
        AccountSearch::hit,
        account.id(),
        typed,
        account.id(),
        typed.toLowerCase(Locale.ROOT));
  }

  private List<Hit> numbered(String table, String typed) {
    TypedNumber wanted = TypedNumber.of(typed);
    if (wanted.sequences().isEmpty()) {
      return List.of();
    }
    sql.flushEntities();
    return sql
        .list(
            NUMBERED.formatted(table),
            row ->
                wanted.means(row.getString(2), row.getLong(3))
                    ? Optional.of(new Hit(row.getString(1), row.getString(2), row.getString(4)))
                    : Optional.<Hit>empty(),
            account.id(),
            wanted.sequences())
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Hit hit(ResultSet row) throws SQLException {
    return new Hit(row.getString(1), row.getString(2), row.getString(3));
  }
}
