package dev.dunlin.imports;

import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each waiting import to one node, and to another if that one dies. */
@ApplicationScoped
public class ImportLeases {
  /** A node's right to run an import, and the execution that ran it last, if any. */
  public record Lease(
      String importId, String accountId, String token, @Nullable String runtime, long runtimeId) {}

  private static final int MAX_ATTEMPTS = 4;

  @Inject Transactions transactions;
  @Inject Sql sql;

  /** An import whose attempts have all ended with no progress fails instead. */
  public List<Lease> claim(int limit) {
    return transactions.call(
        CallContext.SYSTEM,
        () -> {
          sql.update(
              """
              update import set status = 'FAILED', lease_token = null, changed_at = now(),
                failure = coalesce(failure, 'The nodes that ran it stopped.')
              where status in ('STARTING', 'STARTED') and leased_until < now() and attempts >= ?
              """,
              MAX_ATTEMPTS);
          return sql.list(
              """
              update import set status = 'STARTED', attempts = attempts + 1, lease_token = gen_random_uuid(),
                leased_until = now() + interval '20 seconds'
              where id = any(array(
                select id from import where status in ('STARTING', 'STARTED') and leased_until < now() and attempts < ?
                order by id limit ? for no key update skip locked))
              returning id, account_id, lease_token, runtime, runtime_id
              """,
              row ->
                  new Lease(
                      row.getString(1),
                      row.getString(2),
                      row.getString(3),
                      row.getString(4),
                      row.getLong(5)),
              MAX_ATTEMPTS,
              limit);
        });
  }

  /** An import that is writing a batch is passed over, and renews its lease with that. */
  public void renew(Collection<String> tokens) {
    update(
        """
        update import set leased_until = now() + interval '20 seconds'
        where id = any(array(
          select id from import where status in ('STARTING', 'STARTED') and lease_token = any(?) for no key update skip locked))
        """,
        tokens);
  }

  public void launched(Lease lease, String runtime, long runtimeId) {
    update(
        "update import set runtime = ?, runtime_id = ? where id = ?",
        runtime,
        runtimeId,
        lease.importId());
  }

  /** Gives the import up, to be tried again after a pause that grows with each attempt. */
  void retryLater(String importId, String token, String failure) {
    update(
        """
        update import set failure = ?, lease_token = null,
          leased_until = case when attempts < ? then now() + attempts * attempts * interval '1 second' else now() end
        where id = ? and lease_token = ?
        """,
        failure,
        MAX_ATTEMPTS,
        importId,
        token);
  }

  private void update(String statement, Object... parameters) {
    transactions.run(CallContext.SYSTEM, () -> sql.update(statement, parameters));
  }
}
