package dev.dunlin.it.harness;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.database.DatabaseUrl;
import dev.dunlin.cli.database.EmbeddedPostgres;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.PrivateFiles;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.cli.server.ServerSettings;
import dev.dunlin.it.Deployed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.jboss.arquillian.container.spi.event.SetupContainer;
import org.jboss.arquillian.container.spi.event.container.AfterStart;
import org.jboss.arquillian.core.api.annotation.Observes;
import org.jboss.arquillian.test.spi.event.suite.BeforeSuite;
import org.jspecify.annotations.Nullable;

/**
 * Gives Arquillian's managed server a database, the files of {@code server-config/} and the built
 * EAR. A {@code @Deployment} method would pack the EAR again, and deploy it once for each class.
 */
public final class SuiteDeployment {
  private static final int BEFORE_ARQUILLIAN = 100;

  private static volatile @Nullable Deployed deployed;

  private static volatile Map<String, String> secretSettings = Map.of();

  private final Checkout checkout = Checkout.fromSystemProperties();
  private final Downloads downloads = new Downloads(checkout);

  public static Deployed deployed() {
    return requireNonNull(deployed, "Nothing is deployed. Run these tests with mvn verify.");
  }

  /**
   * The keys and passwords that the server was started with, by variable, if the tests started it.
   */
  public static Map<String, String> secretSettings() {
    return secretSettings;
  }

  /**
   * How often the server checks whether the nightly jobs are due. A running one has the default.
   */
  public static Duration nightlyCheckInterval() {
    return Duration.ofSeconds(System.getProperty("it.credentials") == null ? 1 : 15);
  }

  /** With {@code it.credentials} there is no adapter, and so none of the container events below. */
  public void useRunningDunlin(@Observes BeforeSuite event) {
    String file = System.getProperty("it.credentials");
    if (file != null) {
      Credentials running = Credentials.read(checkout.root().resolve(file));
      deployed = new Deployed(running.baseUrl(), running.operatorKey(), running.dbUrl());
    }
  }

  public void configure(@Observes(precedence = BEFORE_ARQUILLIAN) SetupContainer event)
      throws IOException, InterruptedException {
    String server = System.getProperty("dunlin.server");
    Path directory = PrivateFiles.createDirectory(checkout.ear().resolveSibling("it-" + server));
    DatabaseUrl database = startEmptyDatabase(directory);
    ServerSettings settings =
        new ServerSettings(
            Ports.LOOPBACK,
            Ports.anyFree(),
            database,
            Secrets.masterKey(),
            Secrets.operatorKey(),
            "127.0.0.1/32");
    Map<String, String> secrets = environment(settings);
    secrets.keySet().removeIf(name -> !name.matches(".*_(KEY|PASSWORD|SECRET)"));
    secretSettings = secrets;
    Map<String, String> adapter =
        server.equals("liberty")
            ? ManagedLiberty.prepare(checkout, directory, settings)
            : ManagedWildFly.prepare(checkout, directory, settings);
    adapter.forEach(event.getContainer().getContainerConfiguration()::overrideProperty);
    deployed = new Deployed(settings.baseUrl(), settings.operatorKey(), database.withCredentials());
    System.out.printf(
        "Starting %s at %s; logs are under %s%n", server, settings.baseUrl(), directory);
  }

  public void awaitDeployment(@Observes AfterStart event) {
    await("/health/ready").atMost(Duration.ofMinutes(2)).until(deployed().anonymous()::isReady);
  }

  static Map<String, String> environment(ServerSettings settings) throws IOException {
    Map<String, String> environment = new HashMap<>(settings.environment());
    environment.put("DUNLIN_EGRESS_CA_FILE", TestAuthority.certificateFile().toString());
    environment.putAll(TestOpenId.environment());
    environment.putAll(TestCollector.environment());
    environment.put("DUNLIN_LOG_FORMAT", "json");
    environment.put("DUNLIN_LIMITS_BODY_SECONDS", "10");
    environment.put("DUNLIN_LIMITS_ANSWER_SECONDS", "10");
    environment.put(
        "DUNLIN_RECONCILE_CHECK_SECONDS", String.valueOf(nightlyCheckInterval().toSeconds()));
    // So that the real night does not begin in the middle of a run.
    environment.put(
        "DUNLIN_RECONCILE_TIME",
        LocalTime.now(ZoneOffset.UTC).minusHours(1).truncatedTo(ChronoUnit.MINUTES).toString());
    return environment;
  }

  private DatabaseUrl startEmptyDatabase(Path directory) throws IOException, InterruptedException {
    EmbeddedPostgres postgres = new EmbeddedPostgres(downloads, directory);
    // A run that was killed leaves its PostgreSQL behind.
    postgres.stop();
    Directories.delete(directory);
    PrivateFiles.createDirectory(directory);
    // Arquillian has no event that also comes after a failed start.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> close(postgres)));
    return postgres.start();
  }

  private static void close(EmbeddedPostgres postgres) {
    try {
      postgres.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
