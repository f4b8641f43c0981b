package dev.dunlin.audit;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.finding.Findings;
import dev.dunlin.webhook.PruneEvents;
import dev.dunlin.webhook.WebhookSettings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Removes the events that are older than the retention time, or than the window's end. */
@ApplicationScoped
public class RetentionSweep implements Sweep {
  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject PruneEvents events;

  @Override
  public String name() {
    return "retention";
  }

  /** Age is real time, which ids hold, so that moving a test clock removes nothing. */
  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    Instant before =
        requireNonNullElse(window.to(), WallClock.now().minus(WebhookSettings.retention()));
    return sql.first(
        "select max(id) from (select id from event where account_id = ? and id > ? and id < ? order by id limit 1000) slice having count(*) > 0",
        row -> new Slice(account.id(), id, row.getString(1)),
        account.id(),
        id,
        Ids.floor("evt", Collections.max(List.of(before, Instant.EPOCH))));
  }

  @Override
  public List<Findings.Finding> reconcile(Slice slice, Window window) {
    transactions.run(
        Scope.system(slice.accountId()), () -> events.prune(slice.after(), slice.upTo()));
    return List.of();
  }
}
