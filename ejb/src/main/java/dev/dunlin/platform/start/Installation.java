package dev.dunlin.platform.start;

import dev.dunlin.health.DatabaseCheck;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.Authenticator;
import dev.dunlin.platform.db.DatabaseWatch;
import dev.dunlin.platform.db.SchemaLock;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.http.GuardedHttpClient;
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

  private static final String KEY_CHECK = "master key check";

  @Resource(lookup = "java:comp/DefaultDataSource")
  DataSource database;

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject DatabaseWatch watch;
  @Inject SecretBox secrets;
  @Inject Authenticator authenticator;
  @Inject GuardedHttpClient http;
  @Inject @Readiness DatabaseCheck readiness;

  @PostConstruct
  void start() {
    SettingsCheck.run();
    String sealed = secrets.seal(KEY_CHECK, KEY_CHECK);
    SchemaLock.during(database, this::migrate);
    transactions.run(
        Scope.SYSTEM,
        () -> {
          sql.update(
              "insert into installation (key_check) values (?) on conflict do nothing", sealed);
          secrets.open(sql.texts("select key_check from installation").get(0), KEY_CHECK);
        });
    // These read their settings at first use, which should not be a request.
    authenticator.identify("");
    http.policy();
    watch.start(database);
    readiness.follow(watch::isAnswering);
  }

  @PreDestroy
  void stop() {
    watch.stop();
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
