package dev.dunlin.audit;

import dev.dunlin.payment.ChargeCalls;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.finding.Findings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks processors about every charge that is not final. */
@ApplicationScoped
public class ChargeSweep implements Sweep {
  private static final String OPEN =
      "select id from charge where account_id = ? and status in ('PENDING', 'REQUIRES_ACTION', 'AUTHORIZED') and id > ?";

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject ChargeCalls calls;

  @Override
  public String name() {
    return "charges";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    return sql.texts(OPEN + " order by id limit 100", account.id(), id).stream()
        .reduce((earlier, later) -> later)
        .map(last -> new Slice(account.id(), id, last));
  }

  @Override
  public List<Findings.Finding> reconcile(Slice slice, Window window) {
    Scope scope = Scope.system(slice.accountId());
    List<String> open =
        transactions.call(
            scope,
            () -> sql.texts(OPEN + " and id <= ?", slice.accountId(), slice.after(), slice.upTo()));
    List<Findings.Finding> found = new ArrayList<>(calls.examine(scope, open));
    for (String id :
        transactions.call(
            scope,
            () ->
                sql.texts(
                    "select id from charge where id = any(?) and unanswered_calls > 0", open))) {
      found.add(
          new Findings.Finding(
              "charge_unknown",
              Findings.FindingStatus.NEEDS_ATTENTION,
              id,
              "The processor still gives no answer about this charge."));
    }
    return found;
  }
}
