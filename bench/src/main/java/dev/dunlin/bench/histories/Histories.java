package dev.dunlin.bench.histories;

import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.bench.histories.law.Violation;
import dev.dunlin.bench.histories.step.StepKind;
import dev.dunlin.cli.client.Credentials;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Exits with 1 if any history breaks a law. */
@Command(
    name = "histories",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Plays random histories of customers, and checks each against a model.")
public final class Histories implements Callable<Integer> {
  private static final int AT_ONCE = 8;

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--seed", description = "Of the first history. Each further one takes the next.")
  long seed = 1;

  @Option(names = "--customers", description = "Each has one history.")
  int customers = 200;

  @Option(names = "--shrink", description = "How many failures of each law to shrink and print.")
  int shrunkPerLaw = 1;

  @Option(
      names = "--credentials",
      description = "Of a running Dunlin, to use in place of a new one.")
  @Nullable Path credentials;

  @Override
  public Integer call() throws Exception {
    if (credentials != null) {
      return run(Credentials.read(credentials));
    }
    try (Node node = server.start()) {
      return run(node.credentials());
    }
  }

  private int run(Credentials dunlin) throws InterruptedException, ExecutionException {
    Player player = new Player(dunlin.baseUrl(), dunlin.operatorKey());
    ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
    try {
      Map<Long, Future<Outcome>> played = new LinkedHashMap<>();
      LongStream.range(seed, seed + customers)
          .forEach(next -> played.put(next, threads.submit(() -> player.play(Script.of(next)))));
      Map<StepKind, Integer> steps = new EnumMap<>(StepKind.class);
      Map<String, Integer> failures = new TreeMap<>();
      List<Future<String>> stories = new ArrayList<>();
      for (Map.Entry<Long, Future<Outcome>> history : played.entrySet()) {
        Outcome outcome = history.getValue().get();
        outcome.effective().forEach(kind -> steps.merge(kind, 1, Integer::sum));
        Violation violation = outcome.violation();
        if (violation != null) {
          String title = "Seed " + history.getKey();
          System.out.println(title + " fails. " + violation.getMessage());
          if (failures.merge(violation.law, 1, Integer::sum) <= shrunkPerLaw) {
            Script script = Script.of(history.getKey());
            stories.add(
                threads.submit(() -> title + ", shrunk:\n" + player.shrink(script, outcome)));
          }
        }
      }
      for (Future<String> story : stories) {
        System.out.println("\n" + story.get());
      }
      summarize(steps, failures);
      return failures.isEmpty() ? 0 : 1;
    } finally {
      threads.shutdownNow();
    }
  }

  private void summarize(Map<StepKind, Integer> steps, Map<String, Integer> failures) {
    System.out.println("\nSteps that took effect:");
    for (StepKind kind : StepKind.values()) {
      String name = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      System.out.printf("  %-24s %6d%n", name, steps.getOrDefault(kind, 0));
    }
    int failed = failures.values().stream().mapToInt(Integer::intValue).sum();
    System.out.printf("%d histories, of which %d failed%n", customers, failed);
    failures.forEach((law, count) -> System.out.printf("  %6d  %s%n", count, law));
  }
}
