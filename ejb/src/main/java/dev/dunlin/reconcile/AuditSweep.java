package dev.dunlin.reconcile;

import dev.dunlin.audit.Audit;
import dev.dunlin.finding.Findings;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/** Audits each account, as a single slice. */
@ApplicationScoped
public class AuditSweep implements Sweep {
  @Inject Transactions transactions;
  @Inject CurrentAccount account;
  @Inject Audit audit;

  @Override
  public String name() {
    return "audit";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    return Slice.whole(account.id(), id);
  }

  @Override
  public List<Findings.Finding> reconcile(Slice slice, Window window) {
    return transactions
        .call(CallContext.SYSTEM, () -> audit.run(slice.accountId()))
        .violations()
        .stream()
        .map(
            violation ->
                new Findings.Finding(
                    violation.invariant(),
                    Findings.FindingStatus.NEEDS_ATTENTION,
                    violation.objectId(),
                    violation.message()))
        .toList();
  }
}
