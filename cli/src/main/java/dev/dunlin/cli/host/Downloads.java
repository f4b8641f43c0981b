package dev.dunlin.cli.host;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/**
 * Servers and PostgreSQL binaries, unpacked once into the user's cache and only read from there.
 * Maven fetches them, so its mirrors, proxies and checksums apply.
 */
public final class Downloads {
  /** Picks, or makes, the directory to keep from what an artifact held. */
  public interface Layout {
    Path home(Path unpacked) throws IOException;
  }

  private final Checkout checkout;
  private final Path cache;

  public Downloads(Checkout checkout) {
    this.checkout = checkout;
    String userCache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    this.cache =
        userCache.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache", "dunlin")
            : Path.of(userCache, "dunlin").toAbsolutePath();
  }

  /** The version of {@code wildfly}, {@code liberty} or {@code postgres} in the root POM. */
  public static String versionOf(String product) throws IOException {
    Properties versions = new Properties();
    try (InputStream file = Downloads.class.getResourceAsStream("versions.properties")) {
      versions.load(file);
    }
    return versions.getProperty(product);
  }

  public Path fetch(String group, String artifact, String version, String type, Layout layout)
      throws IOException, InterruptedException {
    String name = artifact + "-" + version;
    Path home = cache.resolve(name);
    if (Files.isDirectory(home)) {
      return home;
    }
    System.out.printf("Downloading %s %s into %s (once)%n", artifact, version, cache);
    Files.createDirectories(cache);
    try (FileChannel lock = FileChannel.open(cache.resolve(name + ".lock"), CREATE, WRITE)) {
      lock.lock();
      if (!Files.isDirectory(home)) {
        Path partial = cache.resolve(name + ".partial");
        Directories.delete(partial);
        unpack(String.join(":", group, artifact, version, type), partial);
        Files.move(layout.home(partial), home);
        Directories.delete(partial);
      }
    }
    return home;
  }

  private void unpack(String coordinates, Path target) throws IOException, InterruptedException {
    List<String> maven =
        List.of(
            "mvn",
            "--batch-mode",
            "--quiet",
            "--non-recursive",
            "-Dquick",
            "dependency:unpack",
            "-Dartifact=" + coordinates,
            "-DoutputDirectory=" + target,
            "-DmarkersDirectory=" + target.resolve("markers"));
    Command.run(checkout.root(), maven).orFail("Maven could not download " + coordinates + ":");
  }
}
