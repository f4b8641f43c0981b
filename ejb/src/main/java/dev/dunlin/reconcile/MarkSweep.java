package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.restore.RestoreMarks;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** Begins an account's recovery, and reports the processors that will not be able to tell. */
@ApplicationScoped
public class MarkSweep implements Sweep {
  @Inject Transactions transactions;
  @Inject CurrentAccount account;
  @Inject RestoreMarks marks;
  @Inject Processors processors;

  @Override
  public String name() {
    return "mark-accounts";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    return Slice.whole(account.id(), id);
  }

  @Override
  public Result reconcile(Slice slice, Window window) {
    marks.markRecovered(slice.accountId());
    return new Result(
        1,
        transactions.call(
            CallContext.system(slice.accountId()),
            () ->
                processors.all().stream()
                    .filter(processor -> processor.kind() != ProcessorKind.SANDBOX)
                    .map(processor -> processors.config(processor.id()))
                    .filter(config -> !config.gateway().keepsReferences(config))
                    .map(MarkSweep::silent)
                    .toList()));
  }

  private static Findings.Finding silent(ProcessorConfig config) {
    return new Findings.Finding(
        "no_references",
        Findings.FindingStatus.NEEDS_ATTENTION,
        config.processorId(),
        "This gateway keeps no references, so it cannot tell what it has done since the backup. Charges and refunds that may repeat something are held, each with a finding of its own."
            + " Go through the gateway's records since the backup, and record its other payments and refunds as made out of band.");
  }
}
