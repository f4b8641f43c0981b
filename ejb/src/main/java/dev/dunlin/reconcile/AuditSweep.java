package dev.dunlin.reconcile;

import dev.dunlin.audit.Audit;
import dev.dunlin.finding.Findings;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** Audits each account, as a single slice. */
@ApplicationScoped
public class AuditSweep implements Sweep {
  @Inject Transactions transactions;
  @Inject CurrentAccount account;
  @Inject Audit audit;
  @Inject Sql sql;
  @Inject Findings findings;

  @Override
  public String name() {
    return "audit";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    return Slice.whole(account.id(), id);
  }

  @Override
  public Result reconcile(Slice slice, Window window) {
    Audit.AuditReport report =
        transactions.call(CallContext.SYSTEM, () -> audit.run(slice.accountId()));
    transactions.run(CallContext.system(slice.accountId()), () -> resolveMended(report));
    return new Result(
        1,
        report.violations().stream()
            .map(
                violation ->
                    new Findings.Finding(
                        violation.invariant(),
                        Findings.FindingStatus.NEEDS_ATTENTION,
                        violation.objectId(),
                        violation.message()))
            .toList());
  }

  private void resolveMended(Audit.AuditReport report) {
    findings.lapse(
        sql.texts(
            """
            select id from finding
            where account_id = ? and status = 'NEEDS_ATTENTION' and kind = any(?)
              and (kind, object_id) not in (select * from unnest(?::text[], ?::text[]))
            """,
            account.id(),
            Audit.rulesListedInFull(report),
            Sql.column(report.violations(), Audit.Violation::invariant),
            Sql.column(report.violations(), Audit.Violation::objectId)),
        "A later audit no longer finds it.");
  }
}
