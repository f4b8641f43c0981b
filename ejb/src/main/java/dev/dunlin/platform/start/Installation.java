package dev.dunlin.platform.start;

import dev.dunlin.health.DatabaseCheck;
import dev.dunlin.health.PoolCheck;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.Authenticator;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.DatabaseMonitor;
import dev.dunlin.platform.db.SchemaLock;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.key.MasterKeys;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.List;
import javax.sql.DataSource;
import org.eclipse.microprofile.health.Readiness;
import org.flywaydb.core.Flyway;

/** Migrates the schema and checks the settings. A failure here stops the deployment. */
@Singleton
@Startup
@TransactionManagement(TransactionManagementType.BEAN)
public class Installation {

  @Resource(lookup = "java:comp/DefaultDataSource")
  DataSource database;

  @Inject Transactions transactions;
  @Inject MasterKeys keys;
  @Inject DatabaseMonitor monitor;
  @Inject SecretBox secrets;
  @Inject Authenticator authenticator;
  @Inject GuardedHttpClient http;
  @Inject @Readiness DatabaseCheck readiness;
  @Inject @Readiness PoolCheck poolReadiness;

  private final PoolMonitor pool = new PoolMonitor();

  @PostConstruct
  void start() {
    SettingsCheck.run();
    // A malformed key stops the start before the schema is touched.
    secrets.keyIds();
    // Before the migration, which the locks of a frozen node could hold up.
    monitor.start(database);
    try {
      install();
    } catch (RuntimeException failure) {
      monitor.stop();
      throw failure;
    }
    readiness.follow(monitor::isAnswering);
    pool.start(database, monitor);
    poolReadiness.follow(pool::isExhausted);
  }

  @PreDestroy
  void stop() {
    pool.stop();
    monitor.stop();
  }

  private void install() {
    SchemaLock.during(database, this::migrate);
    transactions.run(CallContext.SYSTEM, keys::join);
    // These read their settings at first use, which should not be a request.
    authenticator.identify("");
    http.policy();
  }

  private void migrate() {
    // The server may have put its batch tables into the schema already, hence the baseline.
    Flyway.configure(Installation.class.getClassLoader())
        .dataSource(database)
        .resourceProvider(new Migrations())
        .javaMigrationClassProvider(List::of)
        .skipDefaultCallbacks(true)
        .callbacks(new WithoutTimeout())
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .load()
        .migrate();
  }
}
