package dev.dunlin.cli.server;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The options of the server's JVM. */
public final class JvmOptions {
  private JvmOptions() {}

  /** The defaults, followed by the user's own, which therefore win. */
  public static List<String> with(String userOptions) {
    List<String> own =
        Arrays.stream(userOptions.split("\\s+")).filter(option -> !option.isEmpty()).toList();
    List<String> options = new ArrayList<>();
    options.add("-Xmx512m");
    // Spares the full collections that loading the server's classes would set off.
    options.add("-XX:MetaspaceSize=256m");
    // A server that is restarted is better than one that limps on.
    options.add("-XX:+ExitOnOutOfMemoryError");
    options.add("-Djava.awt.headless=true");
    // A request runs through thousands of methods and has no hot loop. With the default inlining
    // the compiler is still behind after minutes of load, on a machine with few cores.
    options.addAll(
        List.of("-XX:MaxInlineLevel=6", "-XX:FreqInlineSize=80", "-XX:InlineSmallCode=1000"));
    // The JVM refuses two collectors. This one takes the least from a machine with few cores.
    if (own.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
      options.add("-XX:+UseParallelGC");
    }
    // Spares address translation, which is dear in a virtual machine. Other systems refuse it.
    if (System.getProperty("os.name").equals("Linux")) {
      options.add("-XX:+UseTransparentHugePages");
    }
    options.addAll(own);
    return options;
  }
}
