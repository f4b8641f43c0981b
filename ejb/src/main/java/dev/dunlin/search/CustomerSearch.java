package dev.dunlin.search;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.search.AccountSearch.Hit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds customers by their name, email or external id. Those with a word that starts with the text
 * come first. They are one range of an index, which costs the same however many match.
 */
@ApplicationScoped
public class CustomerSearch {
  /** A customer can match by several terms, so more are read than are shown. */
  private static final int TERMS_READ = 4 * AccountSearch.MOST_HITS;

  private static final String COLUMNS = "id, coalesce(name, email, id), email, deleted";

  private static final String IS_WANTED =
      "(not deleted or (? and exists (select from invoice where customer_id = customer.id)))";

  private static final String BY_START =
      """
      select %s from (
        select term, customer_id from customer_term
        where account_id = ? and term >= ? collate "C" and term < (? || chr(1114111)) collate "C"
        order by term, customer_id) as found,
        lateral (select * from customer where id = found.customer_id and %s limit 1) as customer
      order by term, customer_id limit %d
      """
          .formatted(COLUMNS, IS_WANTED, TERMS_READ);

  /** Materialized, or the limit would tempt the planner to read the table in place of the index. */
  private static final String BY_PARTS =
      """
      with found as materialized (
        select id, name, email, deleted, search_text(name, email, external_id) as words from customer
        where (search_grams(search_text(name, email, external_id)) || array[account_id collate "default"])
          @> (?::text[] || ?::text))
      select %s from found as customer
      where not exists (select from unnest(?::text[]) as word where strpos(words, word) = 0) and %s
      limit %d
      """
          .formatted(COLUMNS, IS_WANTED, 2 * AccountSearch.MOST_HITS + 1);

  @Inject Sql sql;
  @Inject CurrentAccount account;

  Page<Hit> find(String typed, TypedWords wanted, boolean withDeleted) {
    if (wanted.isEmpty()) {
      return Page.of(List.of(), false);
    }
    sql.flushEntities();
    String start = wanted.phrase();
    List<Hit> read =
        new ArrayList<>(
            sql.list(BY_START, CustomerSearch::hit, account.id(), start, start, withDeleted));
    boolean isFull =
        read.size() == TERMS_READ || read.stream().distinct().count() > AccountSearch.MOST_HITS;
    // Whoever has the email that was typed is meant, and not those whose emails resemble it.
    boolean isFound = typed.contains("@") && !read.isEmpty();
    if (!isFull && !isFound && !wanted.grams().isEmpty()) {
      sql
          .list(
              BY_PARTS,
              CustomerSearch::hit,
              wanted.grams(),
              account.id(),
              wanted.words(),
              withDeleted)
          .stream()
          .sorted(Comparator.comparing(Hit::name, String.CASE_INSENSITIVE_ORDER))
          .forEach(read::add);
    }
    List<Hit> distinct = read.stream().distinct().toList();
    return Page.of(
        distinct.stream().limit(AccountSearch.MOST_HITS).toList(),
        isFull || distinct.size() > AccountSearch.MOST_HITS);
  }

  private static Hit hit(ResultSet row) throws SQLException {
    return new Hit(row.getString(1), row.getString(2), row.getString(3), row.getBoolean(4));
  }
}
