package dev.dunlin.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.cli.host.Checkout;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The file that the managed server logs to. */
public final class ServerLogFile {
  private static long readBytes;

  private ServerLogFile() {}

  public static Path path() {
    Path directory =
        Checkout.fromSystemProperties()
            .ear()
            .resolveSibling("it-" + System.getProperty("dunlin.server"));
    return Files.exists(directory.resolve("wildfly"))
        ? directory.resolve("wildfly/log/server.log")
        : directory.resolve(
            "liberty/servers/it-"
                + SuiteDeployment.deployed().baseUrl().getPort()
                + "/logs/messages.log");
  }

  /** The lines with the text, of those written since the last call or the last rotation. */
  static synchronized List<String> newLinesWith(String text) throws IOException {
    Path file = path();
    if (Files.size(file) < readBytes) {
      readBytes = 0;
    }
    try (InputStream log = Files.newInputStream(file)) {
      readBytes = log.skip(readBytes);
      byte[] added = log.readAllBytes();
      readBytes += added.length;
      return new String(added, UTF_8).lines().filter(line -> line.contains(text)).toList();
    }
  }
}
