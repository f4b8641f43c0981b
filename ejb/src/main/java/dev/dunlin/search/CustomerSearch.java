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

  private static final int PARTS_READ = 2 * AccountSearch.MOST_HITS + 1;

  /** Materialized, or the limit would tempt the planner to read the table in place of an index. */
  private static final String WITH_ALL_WORDS =
      """
      with found as materialized (
        select id, name, email, deleted, search_text(name, email, external_id) as words from %%s)
      select %s from found as customer
      where not exists (select from unnest(?::text[]) as word where strpos(words, word) = 0) and %s
      limit %d
      """
          .formatted(COLUMNS, IS_WANTED, PARTS_READ);

  /** A few customers at each word's start, and the first few of all. Common words are in these. */
  private static final String AMONG_FEW =
      WITH_ALL_WORDS.formatted(
          """
          unnest((?::text[])[:3] || ''::text) as start,
            lateral (
              select customer_id from customer_term
              where account_id = ? and term >= start collate "C" and term < (start || chr(1114111)) collate "C"
              order by term, customer_id limit %d) as term,
            lateral (select * from customer where id = term.customer_id limit 1) as customer
          """
              .formatted(PARTS_READ));

  /** This index costs in proportion to how many match, so it is asked last. */
  private static final String AMONG_ALL =
      WITH_ALL_WORDS.formatted(
          """
          customer
          where (search_grams(search_text(name, email, external_id)) || array[account_id collate "default"])
            @> (?::text[] || ?::text)
          """);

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
      read.addAll(byParts(wanted, withDeleted));
    }
    List<Hit> distinct = read.stream().distinct().toList();
    return Page.of(
        distinct.stream().limit(AccountSearch.MOST_HITS).toList(),
        isFull || distinct.size() > AccountSearch.MOST_HITS);
  }

  private List<Hit> byParts(TypedWords wanted, boolean withDeleted) {
    List<String> words = wanted.words();
    List<Hit> found =
        sql.list(AMONG_FEW, CustomerSearch::hit, words, account.id(), words, withDeleted);
    if (found.stream().distinct().count() <= AccountSearch.MOST_HITS) {
      found =
          sql.list(
              AMONG_ALL, CustomerSearch::hit, wanted.grams(), account.id(), words, withDeleted);
    }
    return found.stream()
        .sorted(Comparator.comparing(Hit::name, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }

  private static Hit hit(ResultSet row) throws SQLException {
    return new Hit(row.getString(1), row.getString(2), row.getString(3), row.getBoolean(4));
  }
}
