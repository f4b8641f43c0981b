package dev.dunlin.bench;

import dev.dunlin.bench.faults.FaultRun;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code bench/run}. */
@Command(
    name = "bench/run",
    mixinStandardHelpOptions = true,
    subcommands = {
      Renewals.class,
      Scale.class,
      Deliveries.class,
      Latency.class,
      Reconcile.class,
      ConsoleLoad.class,
      UsageIntake.class,
      Import.class,
      Export.class,
      FaultRun.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Main()).execute(arguments));
  }
}
