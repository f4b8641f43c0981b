package dev.dunlin.retention;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.reconcile.Sweep;
import dev.dunlin.webhook.endpoint.WebhookSettings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The steps of the retention job. Each removes what is old enough and no longer needed. */
@ApplicationScoped
public class RetentionSweeps {
  /**
   * For 30 days after it expires, its link still shows how it ended. While its invoice stands, a
   * late payment can still complete it.
   */
  private static final String CHECKOUTS =
      """
      with removed as (
        delete from checkout_session where id = any(array(
          select id from checkout_session session
          where account_id = ? and id > ? and id <= ? and status in ('EXPIRED', 'CANCELLED')
            and expires_at < ?::timestamptz - interval '30 days'
            and not exists (select from invoice where id = session.invoice_id and status <> 'VOID')
          for update skip locked))
        returning id),
      webhooks as (delete from payment_webhook where payment_id in (select id from removed))
      select id from removed
      """;

  private static final String PORTALS =
      "delete from portal_session where account_id = ? and id > ? and id <= ? and expires_at < ? returning id";

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject EventPruner events;
  @Inject InboundEventPruner inbound;

  @Produces
  Sweep events() {
    return new Pruning(
        "retention", "event", "evt", slice -> events.prune(slice.after(), slice.upTo()));
  }

  @Produces
  Sweep inboundEvents() {
    return new Pruning(
        "inbound-retention",
        "inbound_event",
        "inb",
        slice -> inbound.prune(slice.after(), slice.upTo()));
  }

  @Produces
  Sweep checkoutSessions() {
    return new Pruning(
        "checkout-retention", "checkout_session", "cs", slice -> remove(CHECKOUTS, slice));
  }

  @Produces
  Sweep portalSessions() {
    return new Pruning("portal-retention", "portal_session", "ps", slice -> remove(PORTALS, slice));
  }

  private int remove(String statement, Sweep.Slice slice) {
    return sql.texts(statement, slice.accountId(), slice.after(), slice.upTo(), account.now())
        .size();
  }

  /** Walks the rows that are older than the retention time, or than the window's end. */
  private final class Pruning implements Sweep {
    private final String name;
    private final String table;
    private final String idPrefix;
    private final ToIntFunction<Slice> prune;

    Pruning(String name, String table, String idPrefix, ToIntFunction<Slice> prune) {
      this.name = name;
      this.table = table;
      this.idPrefix = idPrefix;
      this.prune = prune;
    }

    @Override
    public String name() {
      return name;
    }

    /** Age is real time, which ids hold, so that moving a test clock removes nothing. */
    @Override
    public Optional<Slice> sliceAfter(String id, Window window) {
      Instant before =
          requireNonNullElse(window.to(), WallClock.now().minus(WebhookSettings.retention()));
      return sql.first(
          "select max(id) from (select id from %s where account_id = ? and id > ? and id < ? order by id limit 1000) slice having count(*) > 0"
              .formatted(table),
          row -> new Slice(account.id(), id, row.getString(1)),
          account.id(),
          id,
          Ids.floor(idPrefix, Collections.max(List.of(before, Instant.EPOCH))));
    }

    @Override
    public Result reconcile(Slice slice, Window window) {
      return transactions.call(
          CallContext.system(slice.accountId()),
          () -> new Result(prune.applyAsInt(slice), List.of()));
    }
  }
}
