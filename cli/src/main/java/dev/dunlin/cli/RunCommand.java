package dev.dunlin.cli;

import dev.dunlin.cli.database.DatabaseUrl;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.run.Launcher;
import dev.dunlin.cli.run.RunOptions;
import dev.dunlin.cli.server.ServerKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    sortOptions = false,
    description = "Start PostgreSQL and the application server, and stay in the foreground.")
final class RunCommand implements Callable<Integer> {
  @Option(
      names = "--server",
      paramLabel = "NAME",
      description = "wildfly (the default) or liberty.")
  ServerKind server = ServerKind.WILDFLY;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = PortConverter.class,
      description = "The HTTP port (default: ${DEFAULT-VALUE}).")
  int port = 8080;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address that HTTP listens on (default: ${DEFAULT-VALUE}).")
  String host = Ports.LOOPBACK;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data directory (default: ${DEFAULT-VALUE}).")
  Path data = Path.of(".dunlin");

  @Option(
      names = "--db",
      paramLabel = "JDBC_URL",
      description = "Use this PostgreSQL and not the embedded one.")
  @Nullable String jdbcUrl;

  @Option(names = "--no-sample", description = "Do not play the sample business.")
  boolean noSample;

  @Override
  public Integer call() throws IOException {
    DatabaseUrl database = jdbcUrl == null ? null : DatabaseUrl.parse(jdbcUrl, System.getenv());
    RunOptions options = new RunOptions(server, host, port, data, database, !noSample);
    Foreground.run(new Launcher(options, Checkout.fromSystemProperties())::runUntilInterrupted);
    return 0;
  }
}
