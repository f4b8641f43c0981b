package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Walks the accounts with a {@link Sweep}. The batch job gives it chunks and checkpoints. */
@ApplicationScoped
public class Reconciliation {
  /** A sweep's name, its window, and the one account that it is limited to, if any. */
  public record Pass(String sweep, Sweep.Window window, @Nullable String accountId) {}

  @Inject Transactions transactions;
  @Inject AccountService accounts;
  @Inject Findings findings;
  @Inject @Any Instance<Sweep> sweeps;

  public Optional<Sweep.Slice> sliceAfter(Pass pass, Sweep.@Nullable Slice previous) {
    Optional<String> accountId =
        previous == null ? accountAfter(pass, "") : Optional.of(previous.accountId());
    String position = previous == null ? "" : previous.upTo();
    while (accountId.isPresent()) {
      String after = position;
      Optional<Sweep.Slice> slice =
          transactions.call(
              CallContext.system(accountId.get()),
              () -> sweep(pass).sliceAfter(after, pass.window()));
      if (slice.isPresent()) {
        return slice;
      }
      accountId = accountAfter(pass, accountId.get());
      position = "";
    }
    return Optional.empty();
  }

  /** Returns how many things the slice dealt with. */
  public long reconcile(Pass pass, Sweep.Slice slice, String jobExecutionId) {
    Sweep.Result result =
        transactions.apartFromChunk(() -> sweep(pass).reconcile(slice, pass.window()));
    transactions.run(
        CallContext.system(slice.accountId()),
        () -> findings.store(jobExecutionId, result.findings()));
    return result.itemCount();
  }

  private Optional<String> accountAfter(Pass pass, String id) {
    if (pass.accountId() != null) {
      return id.isEmpty() ? Optional.of(pass.accountId()) : Optional.empty();
    }
    return transactions.call(CallContext.SYSTEM, () -> accounts.idAfter(id));
  }

  private Sweep sweep(Pass pass) {
    return sweeps.stream()
        .filter(sweep -> sweep.name().equals(pass.sweep()))
        .findFirst()
        .orElseThrow();
  }
}
