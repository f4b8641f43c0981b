package dev.dunlin.bench.growth;

import static java.util.Objects.requireNonNull;

import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times operations at a usual size and at ten times that, and fails if one grows too fast. */
@Command(
    name = "growth",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Cost for each unit as a customer, a subscription or an account grows tenfold.")
public final class GrowthRun implements Callable<Integer> {
  /** Growth in proportion gives 1, and growth with the square gives up to 10. */
  private static final double LIMIT = 2;

  private static final String SMALL_AUDIT = "Auditing a small account, as the others grow";

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--size", description = "The usual number of subscriptions, from 10 to 100.")
  int size = 100;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start()) {
      Business small = new Business(node);
      small.importSubscriptions(size, n -> n, "tok_ok");
      small.advanceTo("2030-02-01T01:00:00Z");
      round(node, size, small);
      // The server keeps getting faster, so the usual size is timed on both sides of the large one.
      Timings before = round(node, size, small);
      Timings large = round(node, 10 * size, small);
      Timings after = round(node, size, small);
      // By then the others are large, so only the earlier timing is a usual one.
      after.byOperation.put(SMALL_AUDIT, requireNonNull(before.byOperation.get(SMALL_AUDIT)));
      return report(before, large, after) ? 0 : 1;
    }
  }

  private Timings round(Node node, int subscriptions, Business small) throws Exception {
    Timings timings = new Timings();
    LargeCustomer.time(node, subscriptions, timings);
    LostCards.time(node, subscriptions, timings);
    LargeSubscription.time(node, subscriptions, timings);
    node.execute("analyze");
    timings.repeated(SMALL_AUDIT, size, small::audit);
    return timings;
  }

  private boolean report(Timings before, Timings large, Timings after) {
    System.out.printf(
        "%-46s %15s %15s  %s%n", server, "usual: ms", "large: ms", "each, large to usual");
    boolean passes = true;
    for (String operation : large.byOperation.keySet()) {
      Timings.Timing first = requireNonNull(before.byOperation.get(operation));
      Timings.Timing last = requireNonNull(after.byOperation.get(operation));
      Timings.Timing few = new Timings.Timing(first.units(), (first.millis() + last.millis()) / 2);
      Timings.Timing many = requireNonNull(large.byOperation.get(operation));
      double ratio = many.millisEach() / few.millisEach();
      passes &= ratio <= LIMIT;
      System.out.printf(
          "  %-44s %7d: %6.0f %7d: %6.0f  %.2f%s%n",
          operation,
          few.units(),
          few.millis(),
          many.units(),
          many.millis(),
          ratio,
          ratio <= LIMIT ? "" : "  over the limit of " + LIMIT);
    }
    return passes;
  }
}
