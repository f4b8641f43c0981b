package dev.dunlin.fuzz.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.dunlin.event.FeedCursorTarget;
import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.imports.table.AmountTarget;
import dev.dunlin.imports.table.DateTarget;
import dev.dunlin.inbound.AddressTarget;
import dev.dunlin.platform.json.FormBodyTarget;
import dev.dunlin.platform.json.JsonBodyTarget;
import dev.dunlin.platform.link.LinkTokenTarget;
import dev.dunlin.processor.http.GatewayAnswerTarget;
import dev.dunlin.webhook.format.SignatureHeaderTarget;
import dev.dunlin.webhook.retry.RetryAfterTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What {@code bench/fuzz} runs: Jazzer on each target, in a JVM of its own, for a bounded time. */
public final class Fuzz {

  static final Map<String, Supplier<FuzzTarget>> TARGETS =
      new TreeMap<>(
          Map.of(
              "addresses", AddressTarget::new,
              "amounts", AmountTarget::new,
              "cursors", FeedCursorTarget::new,
              "dates", DateTarget::new,
              "forms", FormBodyTarget::new,
              "gateway-answers", GatewayAnswerTarget::new,
              "json", JsonBodyTarget::new,
              "link-tokens", LinkTokenTarget::new,
              "retry-after", RetryAfterTarget::new,
              "signatures", SignatureHeaderTarget::new));

  private static final String CHOSEN = "fuzz.target";
  private static final Path WORK = Path.of("ejb/target/fuzz");
  private static final int USUAL_SECONDS = 15;
  private static final int SECONDS_TO_START = 60;

  private static FuzzTarget chosen;

  private Fuzz() {}

  /** Takes the seconds for each target, and then the targets' names. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> given = List.of(arguments);
    List<String> names =
        given.size() > 1 ? given.subList(1, given.size()) : List.copyOf(TARGETS.keySet());
    // To Jazzer, no time means no limit.
    if (!TARGETS.keySet().containsAll(names)
        || !(given.isEmpty() || given.get(0).matches("[1-9]\\d{0,4}"))) {
      System.err.println("Usage: bench/fuzz [SECONDS [TARGET...]], of " + TARGETS.keySet());
      System.exit(2);
    }
    boolean isClean = true;
    for (String name : names) {
      isClean &= fuzz(name, given.isEmpty() ? USUAL_SECONDS : Integer.parseInt(given.get(0)));
    }
    System.exit(isClean ? 0 : 1);
  }

  /**
   * Jazzer calls this first. It loads the parser's classes, which takes longer than an input may.
   */
  public static void fuzzerInitialize() {
    chosen = TARGETS.get(System.getProperty(CHOSEN)).get();
    chosen.seeds().forEach(seed -> chosen.check(seed.getBytes(UTF_8)));
  }

  /** Jazzer calls this by its name. */
  public static void fuzzerTestOneInput(byte[] input) {
    chosen.check(input);
  }

  private static boolean fuzz(String name, int seconds) throws IOException, InterruptedException {
    Path folder = WORK.resolve(name);
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    List<String> seeds = TARGETS.get(name).get().seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.writeString(corpus.resolve("seed-" + i), seeds.get(i));
    }
    Path log = folder.resolve("log");
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                // No made-up address may be looked up on the network.
                "-Djdk.net.hosts.file=" + Files.writeString(folder.resolve("hosts"), ""),
                "-D" + CHOSEN + "=" + name,
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Fuzz.class.getName(),
                "--instrumentation_includes=dev.dunlin.**",
                "--custom_hook_includes=dev.dunlin.**",
                "--reproducer_path=" + folder,
                "-artifact_prefix=" + folder + "/",
                "-max_total_time=" + seconds,
                "-timeout=5",
                "-max_len=8192",
                corpus.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    boolean isClean =
        jazzer.waitFor(seconds + SECONDS_TO_START, SECONDS) && jazzer.exitValue() == 0;
    jazzer.destroyForcibly();
    System.out.printf("%-16s %s%n", name, isClean ? runs(log) : "FAILED: see " + log);
    return isClean;
  }

  private static String runs(Path log) throws IOException {
    return FuzzTarget.text(Files.readAllBytes(log))
        .lines()
        .filter(line -> line.startsWith("Done "))
        .findFirst()
        .orElseThrow();
  }
}
