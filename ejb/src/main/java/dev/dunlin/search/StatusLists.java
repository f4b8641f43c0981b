package dev.dunlin.search;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Set;
import java.util.function.Function;

/**
 * Lists all of an account's objects of one status, as quickly for a rare status as for a common
 * one.
 */
@ApplicationScoped
public class StatusLists {
  /** A range and an order that only the index by status has, so no other plan looks cheaper. */
  private static final String IDS =
      """
      select id from %1$s
      where account_id = ? and status collate "C" between ? and ? and id < ? and id > ?
      order by status collate "C" %2$s, id %2$s limit %3$d
      """;

  @Inject Sql sql;
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;

  /** The rows are loaded together, so {@code view} needs no query for each. */
  public <V> Page<V> page(
      Class<? extends AccountEntity> type,
      Enum<?> status,
      PageRequest request,
      Function<String, V> view) {
    sql.flushEntities();
    Page<String> ids =
        request.page(
            sql.texts(
                IDS.formatted(
                    AccountEntities.table(type),
                    request.endingBefore() == null ? "desc" : "asc",
                    request.limit() + 1),
                account.id(),
                status,
                status,
                requireNonNullElse(request.startingAfter(), "~"),
                requireNonNullElse(request.endingBefore(), "")));
    // A draft can be deleted between the two queries.
    Set<String> loaded = Set.copyOf(AccountEntity.ids(entities.all(type, ids.data())));
    return Page.of(ids.data().stream().filter(loaded::contains).map(view).toList(), ids.hasMore());
  }
}
