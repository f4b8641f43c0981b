package dev.dunlin.it.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.it.harness.ServerLogFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The log file of the managed server, every whole line of which is JSON once it has booted. */
public final class ServerLog {
  private static final long A_TESTS_BYTES = 2_000_000;

  /** A line, whichever server's names its fields have. */
  public record Line(JsonNode json) {
    String message() {
      return json.path("message").asString("");
    }

    String field(String name) {
      return (json.has("mdc") ? json.path("mdc").path(name) : json.path("ext_" + name))
          .asString("");
    }

    boolean isWarningOrWorse() {
      return json.path(json.has("level") ? "level" : "loglevel")
          .asString("")
          .matches("WARN.*|ERROR|SEVERE");
    }
  }

  private ServerLog() {}

  public static List<Line> linesWith(String text) throws IOException {
    Path file = ServerLogFile.path();
    String log = justRotated(file) + new String(Files.readAllBytes(file), UTF_8);
    return log.substring(0, log.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.startsWith("{") && line.contains(text))
        .map(line -> new Line(JsonMapper.shared().readTree(line)))
        .toList();
  }

  /** The file before, if a test's lines may be in it. */
  private static String justRotated(Path file) throws IOException {
    if (Files.size(file) > A_TESTS_BYTES) {
      return "";
    }
    try (Stream<Path> files = Files.list(file.getParent())) {
      Optional<Path> before =
          files
              .filter(
                  other ->
                      other.getFileName().toString().matches("server\\.log\\.1|messages_.*\\.log"))
              .max(Comparator.comparingLong(other -> other.toFile().lastModified()));
      return before.isEmpty() ? "" : new String(Files.readAllBytes(before.get()), UTF_8);
    }
  }
}
