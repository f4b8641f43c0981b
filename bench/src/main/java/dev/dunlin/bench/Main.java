package dev.dunlin.bench;

import dev.dunlin.bench.billing.GatewayRenewals;
import dev.dunlin.bench.billing.Renewals;
import dev.dunlin.bench.billing.Scale;
import dev.dunlin.bench.billing.UsageIntake;
import dev.dunlin.bench.faults.FaultRun;
import dev.dunlin.bench.growth.GrowthRun;
import dev.dunlin.bench.histories.Histories;
import dev.dunlin.bench.largest.Largest;
import dev.dunlin.bench.operations.ConsoleLoad;
import dev.dunlin.bench.operations.Export;
import dev.dunlin.bench.operations.Import;
import dev.dunlin.bench.operations.Reconcile;
import dev.dunlin.bench.webhooks.Deliveries;
import dev.dunlin.bench.webhooks.Latency;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code bench/run}. */
@Command(
    name = "bench/run",
    mixinStandardHelpOptions = true,
    subcommands = {
      Renewals.class,
      GatewayRenewals.class,
      Scale.class,
      GrowthRun.class,
      Deliveries.class,
      Latency.class,
      Reconcile.class,
      ConsoleLoad.class,
      UsageIntake.class,
      Import.class,
      Export.class,
      Largest.class,
      FaultRun.class,
      Histories.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Main()).execute(arguments));
  }
}
