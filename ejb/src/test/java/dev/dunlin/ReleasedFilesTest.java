package dev.dunlin;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Released migrations and fixtures are never edited or deleted: docs/contribute/releases.md. */
class ReleasedFilesTest {
  private static final Path ROOT = Path.of("..");
  private static final Path CHECKSUMS = ROOT.resolve("ear/src/test/releases/SHA256SUMS");

  @Test
  void eachFileIsAsItWasReleased() throws IOException {
    checksums().forEach((file, checksum) -> assertThat(file).hasDigest("SHA-256", checksum));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ear/src/test/releases", "ear/src/test/databases"})
  void eachFixtureHasAChecksum(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      assertThat(files.filter(file -> Files.isRegularFile(file) && !file.equals(CHECKSUMS)))
          .isNotEmpty()
          .isSubsetOf(checksums().keySet());
    }
  }

  /** The file is in the format of {@code sha256sum}. */
  private static Map<Path, String> checksums() throws IOException {
    return Files.readAllLines(CHECKSUMS).stream()
        .map(line -> line.split("  ", 2))
        .collect(toMap(fields -> ROOT.resolve(fields[1]), fields -> fields[0]));
  }
}
