package dev.dunlin.cli.run;

import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.database.DatabaseUrl;
import dev.dunlin.cli.database.EmbeddedPostgres;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Terminal;
import dev.dunlin.cli.server.AppServer;
import dev.dunlin.cli.server.ServerSettings;
import dev.dunlin.cli.server.ServerVariables;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The whole of {@code dunlin run}. However it ends, it stops what it started, the server first. */
public final class Launcher {
  private static final String LOOPBACK_RANGES = "127.0.0.0/8,::1/128";

  private final RunOptions options;
  private final Checkout checkout;
  private final Downloads downloads;
  private final Map<String, String> environment = System.getenv();

  public Launcher(RunOptions options, Checkout checkout) {
    this.options = options;
    this.checkout = checkout;
    this.downloads = new Downloads(checkout);
  }

  public void runUntilInterrupted() throws IOException, InterruptedException {
    ServerVariables.check(environment);
    try (DataDirectory data = DataDirectory.open(options.data())) {
      stopLeftovers(data);
      Ports.requireFree(options.host(), options.port());
      DatabaseUrl external = options.database();
      if (external != null) {
        System.out.println("Using the database at " + external);
        external.awaitReachable();
        serve(data, external, null);
        return;
      }
      try (EmbeddedPostgres postgres = new EmbeddedPostgres(downloads, data.path())) {
        System.out.println("Starting PostgreSQL in " + data.path());
        serve(data, postgres.start(), postgres);
      }
    }
  }

  // With the directory's lock in hand, whatever still runs in it has lost its launcher.
  private void stopLeftovers(DataDirectory data) throws IOException, InterruptedException {
    if (data.serverPid().isRunning()) {
      System.out.println("Stopping the server that an earlier start left running");
    }
    data.serverPid().stop(ServerProcess.TIME_TO_STOP);
    if (EmbeddedPostgres.existsIn(data.path())) {
      EmbeddedPostgres postgres = new EmbeddedPostgres(downloads, data.path());
      if (postgres.isRunning()) {
        System.out.println("Stopping the PostgreSQL that an earlier start left running");
        postgres.stop();
      }
    }
  }

  private void serve(DataDirectory data, DatabaseUrl database, @Nullable EmbeddedPostgres postgres)
      throws IOException, InterruptedException {
    AppServer appServer = options.server().install(downloads, data.path());
    ServerSettings settings =
        new ServerSettings(
            options.host(),
            options.port(),
            database,
            data.masterKey(environment),
            data.operatorKey(environment),
            egressAllow());
    try (ServerProcess server = new ServerProcess(appServer, checkout, settings, data)) {
      System.out.printf("Starting %s; its log is %s%n", server.name(), server.log().path());
      Supervisor supervisor = new Supervisor(server, postgres);
      try {
        supervisor.startServer();
      } finally {
        server.log().messagesMatching(ServerVariables.UNKNOWN).forEach(System.out::println);
      }
      Credentials credentials = new Accounts(data, settings).prepare(options.sample());
      supervisor.reviveWhatDied();
      announce(credentials, data);
      supervisor.keepRunning();
    }
  }

  private String egressAllow() {
    String chosen = environment.get("DUNLIN_EGRESS_ALLOW");
    if (chosen != null) {
      return chosen;
    }
    System.out.printf(
        "Webhooks may reach this machine's loopback (DUNLIN_EGRESS_ALLOW=%s)%n", LOOPBACK_RANGES);
    return LOOPBACK_RANGES;
  }

  private static void announce(Credentials credentials, DataDirectory data) {
    System.out.printf(
        """

        Dunlin is ready at %s
        Its keys are in %s
        Console: %s/console, as %s with the console_password in that file
        %sPress Ctrl-C to stop.
        """,
        credentials.baseUrl(),
        data.credentials(),
        credentials.baseUrl(),
        credentials.consoleUser(),
        Terminal.isOutput() ? firstCall(credentials, data) : "");
  }

  private static String firstCall(Credentials credentials, DataDirectory data) {
    String sampleKey = Files.exists(data.samplePending()) ? null : credentials.sampleApiKey();
    String key = sampleKey == null ? credentials.apiKey() : sampleKey;
    String path = sampleKey == null ? "/v1/account" : "/v1/invoices?limit=3";
    return "Try:  curl -H 'Authorization: Bearer %s' '%s%s'%n"
        .formatted(key, credentials.baseUrl(), path);
  }
}
