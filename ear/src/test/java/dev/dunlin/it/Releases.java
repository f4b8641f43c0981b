package dev.dunlin.it;

import dev.dunlin.cli.host.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folders of the releases' fixtures. See docs/contribute/releases.md. */
public final class Releases {
  private Releases() {}

  public static Path root() {
    return Checkout.fromSystemProperties().root().resolve("ear/src/test/releases");
  }

  public static List<Path> all() throws IOException {
    try (Stream<Path> folders = Files.list(root())) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }
}
