package dev.dunlin.it.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.host.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The short version of {@code bench/run faults}, without the restore and its two restarts. */
@Tag("system")
@Order(1)
class FaultRunIT {
  private static final List<String> CONDITIONS =
      List.of(
          "each period charged exactly once",
          "each refund made exactly once",
          "nothing charged after a cancellation",
          "nothing moved while held",
          "the records agree with the book",
          "nothing left to match by hand",
          "every event received",
          "invoice numbers gapless",
          "the audit clean");

  @Test
  void allHoldsAfterTheFaultsAndEachCheckFindsAPlantedOne(@TempDir Path directory)
      throws Exception {
    Path output = directory.resolve("faults.out");
    ProcessBuilder command =
        new ProcessBuilder(
                Checkout.fromSystemProperties().root().resolve("bench/run").toString(),
                "faults",
                "--seed=1",
                "--kills=2",
                "--restores=0",
                "--subscriptions=100",
                "--months=1",
                "--plant")
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    command.environment().keySet().removeIf(name -> name.startsWith("DUNLIN_"));
    command.environment().put("DUNLIN_SKIP_BUILD", "yes");

    Process run = command.start();
    try {
      await().atMost(Duration.ofMinutes(20)).until(() -> !run.isAlive());
    } finally {
      run.destroy();
    }

    String report = Files.readString(output);
    assertThat(report)
        .containsPattern("kills of a node +2, of which [12] hit")
        .containsPattern("pauses beyond the lease +1,")
        .containsPattern("kills of PostgreSQL +1,")
        .containsSubsequence(
            Stream.of(
                    Stream.of("All has settled"),
                    CONDITIONS.stream().map(condition -> condition + ": holds"),
                    Stream.of("With a fault planted"),
                    CONDITIONS.stream().map(condition -> condition + ": VIOLATED"))
                .flatMap(lines -> lines)
                .toList());
    assertThat(run.exitValue()).as(report).isZero();
  }
}
