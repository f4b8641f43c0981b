package dev.dunlin.cli.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The output of a process that the launcher started. */
public record LogFile(Path path) {
  private static final String CAUSED_BY = "Caused by: ";
  private static final int TAIL_LINES = 6;

  /** Begins an empty log, and keeps the last one beside it. */
  public void rotate() throws IOException {
    Files.createDirectories(path.getParent());
    if (Files.exists(path)) {
      Files.move(path, path.resolveSibling(path.getFileName() + ".1"), REPLACE_EXISTING);
    }
    Files.createFile(path);
  }

  public Optional<String> firstLineWith(List<String> markers) {
    return lines().stream().filter(line -> markers.stream().anyMatch(line::contains)).findFirst();
  }

  /** What the pattern finds, without the time and the logger that come before it. */
  public List<String> messagesMatching(Pattern message) {
    return textLines().stream()
        .flatMap(line -> message.matcher(line).results().map(MatchResult::group))
        .distinct()
        .toList();
  }

  /** The innermost exception of the last stack trace that has a cause. */
  public Optional<String> rootCause() {
    return textLines().stream()
        .filter(line -> line.startsWith(CAUSED_BY))
        .reduce((outer, inner) -> inner)
        .map(line -> line.substring(CAUSED_BY.length()));
  }

  public String tail() {
    List<String> lines = textLines();
    return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
  }

  public LaunchException failure(String problem, String cause) {
    return new LaunchException(problem + ":\n" + cause.indent(2) + "The log is " + path);
  }

  private List<String> textLines() {
    return lines().stream().flatMap(line -> asText(line).lines()).toList();
  }

  /** A JSON line's message, and its stack trace as either server names it. */
  private static String asText(String line) {
    if (!line.startsWith("{")) {
      return line;
    }
    try {
      JsonNode entry = JsonMapper.shared().readTree(line);
      return Stream.of("message", "stackTrace", "ibm_stackTrace")
          .filter(entry::hasNonNull)
          .map(field -> entry.get(field).asString())
          .collect(Collectors.joining("\n"));
    } catch (JacksonException halfWritten) {
      return line;
    }
  }

  private List<String> lines() {
    try {
      return new String(Files.readAllBytes(path), UTF_8).lines().toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
