package dev.dunlin.cli;

import dev.dunlin.cli.client.ApiException;
import dev.dunlin.cli.host.LaunchException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point. Exits with 1 when something fails, and with 2 for a mistake in the options. */
@Command(
    name = "dunlin",
    description = "A self-hosted subscription billing engine.",
    versionProvider = Version.class,
    subcommands = {
      RunCommand.class,
      FetchCommand.class,
      ReceiveCommand.class,
      ListenCommand.class,
      TriggerCommand.class,
      ResendCommand.class
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    // The JDBC driver would log a URL that it cannot parse, which the launcher explains itself.
    LogManager.getLogManager().reset();
    System.exit(commandLine().execute(arguments));
  }

  public static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(Main::explain);
  }

  private static int explain(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (failure instanceof LaunchException
        || failure instanceof ApiException
        || failure instanceof UncheckedIOException) {
      command.getErr().println(failure.getMessage());
    } else if (failure instanceof IOException) {
      // Its message alone is often just the name of a file.
      command.getErr().println(failure);
    } else {
      throw failure;
    }
    return 1;
  }
}
