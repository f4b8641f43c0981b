package dev.dunlin.cli;

import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.cli.trigger.Trigger;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "trigger",
    sortOptions = false,
    description = "Cause a real event in a sandbox, with new objects made for it.")
final class TriggerCommand implements Callable<Integer> {
  @Parameters(paramLabel = "TYPE", description = "An event type, such as invoice.paid.")
  String type = "";

  @Mixin AccountOptions account = new AccountOptions();
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    if (!account.key().startsWith("sk_test_")) {
      throw new LaunchException(
          "trigger makes customers and payments, so it takes only a sandbox's key (sk_test_).");
    }
    JsonNode event = new Trigger(account.client()).cause(type);
    spec.commandLine()
        .getOut()
        .printf(
            "%s  %s  %s%n",
            event.required("id").asString(),
            event.required("type").asString(),
            event.required("aggregate_id").asString());
    return 0;
  }
}
