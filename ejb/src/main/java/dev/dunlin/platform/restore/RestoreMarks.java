package dev.dunlin.platform.restore;

import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.logging.Logger;

/** Writes the {@link RestoreMark}s. */
@Singleton
@Startup
@DependsOn("Installation")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RestoreMarks {
  private static final Logger LOG = Logger.getLogger(RestoreMarks.class.getName());

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject Hold hold;

  /** Nothing in a database shows that it was restored, so a start on hold is taken to say so. */
  @PostConstruct
  void markAllIfHeld() {
    if (hold.isOn()) {
      LOG.warning("DUNLIN_HOLD_CHARGES is set, so this node moves no money and sends no email.");
      transactions.run(
          CallContext.SYSTEM,
          () -> sql.update("update account set restored_at = ?", WallClock.now()));
    }
  }

  /** Once the hold is lifted, another run of the job casts no doubt on what was billed since. */
  public void markRecovered(String accountId) {
    transactions.run(
        CallContext.SYSTEM,
        () ->
            sql.update(
                "update account set recovered = true, restored_at = case when ? or restored_at is null then ? else restored_at end where id = ?",
                hold.isOn(),
                WallClock.now(),
                accountId));
  }
}
