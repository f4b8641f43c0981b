package dev.dunlin.platform.start;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A new setting needs an entry in {@link KnownSettings} and a row in docs/reference/settings.md.
 */
class KnownSettingsTest {
  private static final Path ROOT = Path.of("..");
  private static final List<String> SOURCES =
      List.of(
          "ejb/src/main/java",
          "web/src/main/java",
          "batch/src/main/java",
          "health/src/main/java",
          "cli/src/main/java",
          "server-config",
          "dunlin");

  /** The ways to read a setting. Each finds its name, and its default if that is written there. */
  private static final List<Pattern> READS =
      Stream.of(
              "(?:\\bSettings\\.\\w+|\\bsetting)\\(\\s*\"([a-z.]+)\"()",
              "\\bSettings\\.(?:parse|positive)\\(\\s*\"([a-z.]+)\",\\s*(?:\"|(?=\\d))([\\w:]+)",
              "\\bSettings\\.text\\(\"([a-z.]+)\"\\)\\.orElse\\(\"([^\"]*)\"",
              "\\$\\{dunlin\\.([a-z.]+):?([\\w.]*)}",
              "name=\"dunlin\\.([a-z.]+)\" defaultValue=\"([^\"]*)\"",
              "read\\.apply\\(\"DUNLIN_(\\w+)\", \"(\\w*)\"",
              "\\bDUNLIN_([A-Z_]*[A-Z])\\b()")
          .map(Pattern::compile)
          .toList();

  private final List<String> known =
      KnownSettings.ALL.keySet().stream().map(Settings::variable).toList();

  @Test
  void theCodeReadsTheKnownSettingsAndNoOthers() throws IOException {
    assertThat(reads().stream().map(read -> Settings.variable(read.group(1))).distinct())
        .as("the settings that are read, against KnownSettings.ALL")
        .containsExactlyInAnyOrderElementsOf(known);
  }

  @Test
  void theTableHasEachKnownSettingOnce() throws IOException {
    assertThat(defaultsInTable().keySet())
        .as("the rows of docs/reference/settings.md, against KnownSettings.ALL")
        .containsExactlyInAnyOrderElementsOf(known);
  }

  @Test
  void theTableHasTheCodesDefaults() throws IOException {
    Map<String, String> table = defaultsInTable();

    assertThat(reads())
        .filteredOn(read -> !read.group(2).isEmpty())
        .hasSizeGreaterThan(15)
        .allSatisfy(
            read ->
                assertThat(table.get(Settings.variable(read.group(1))))
                    .as(read.group())
                    .contains("`" + read.group(2).replace("_", "") + "`"));
  }

  private static Map<String, String> defaultsInTable() throws IOException {
    return Pattern.compile("(?m)^\\| `(DUNLIN_\\w+)` \\|([^|]*)\\|")
        .matcher(Files.readString(ROOT.resolve("docs/reference/settings.md")))
        .results()
        .collect(Collectors.toMap(row -> row.group(1), row -> row.group(2)));
  }

  private static List<MatchResult> reads() throws IOException {
    List<MatchResult> reads = new ArrayList<>();
    for (String source : SOURCES) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(source))) {
        for (Path file :
            files
                .filter(Files::isRegularFile)
                .filter(path -> !path.endsWith("KnownSettings.java"))
                .toList()) {
          String text = Files.readString(file);
          READS.forEach(pattern -> pattern.matcher(text).results().forEach(reads::add));
        }
      }
    }
    return reads;
  }
}
