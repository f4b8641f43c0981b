package dev.dunlin.cli.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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

  /** The innermost exception of the last stack trace that has a cause. */
  public Optional<String> rootCause() {
    return lines().stream()
        .filter(line -> line.startsWith(CAUSED_BY))
        .reduce((outer, inner) -> inner)
        .map(line -> line.substring(CAUSED_BY.length()));
  }

  public String tail() {
    List<String> lines = lines();
    return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
  }

  public LaunchException failure(String problem, String cause) {
    return new LaunchException(problem + ":\n" + cause.indent(2) + "The log is " + path);
  }

  private List<String> lines() {
    try {
      return new String(Files.readAllBytes(path), UTF_8).lines().toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
