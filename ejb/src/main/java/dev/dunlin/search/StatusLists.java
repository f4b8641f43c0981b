package dev.dunlin.search;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.platform.memory.RowBytes;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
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
      select id, %4$s from %1$s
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
    Page<ByteLimit.Row> rows =
        request.page(
            sql.sizes(
                IDS.formatted(
                    AccountEntities.table(type),
                    request.endingBefore() == null ? "desc" : "asc",
                    request.limit() + 1,
                    RowBytes.of(type).sql()),
                account.id(),
                status,
                status,
                requireNonNullElse(request.startingAfter(), "~"),
                requireNonNullElse(request.endingBefore(), "")),
            ByteLimit.PAGE);
    List<String> ids = AccountEntity.ids(entities.measured(type, new Where(), rows.data()));
    return Page.of(ids, rows.hasMore()).map(view);
  }
}
