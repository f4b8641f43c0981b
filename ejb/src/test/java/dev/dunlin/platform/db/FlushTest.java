package dev.dunlin.platform.db;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Plain SQL does not see unflushed entities, so whoever reads their tables has to decide. */
class FlushTest {
  private static final Path SOURCES = Path.of("src/main/java/dev/dunlin");

  private static final Pattern ENTITY_TABLE = Pattern.compile("@Table\\(name = \"(\\w+)\"");

  /** Their entities are only for reading. */
  private static final Set<String> WRITTEN_IN_SQL = Set.of("event", "delivery");

  /** Their transactions change no entity before the statement, or have flushed all by then. */
  private static final Set<String> NEED_NO_FLUSH =
      Set.of(
          "audit/",
          "erasure/",
          "identity/ActionLog",
          "inbound/WebhookReceiver",
          "payment/charge/ChargeCalls",
          "payment/webhook/ProcessorEventHandler",
          "platform/restore/",
          "platform/work/",
          "processor/Processors",
          "reconcile/",
          "report/books/",
          "retention/",
          "telemetry/",
          "usage/");

  @Test
  void aClassThatReadsAnEntitysTableInSqlFlushesFirst() throws IOException {
    Map<String, String> sources = sources();
    String tables =
        sources.values().stream()
            .flatMap(text -> ENTITY_TABLE.matcher(text).results())
            .map(table -> table.group(1))
            .filter(table -> !WRITTEN_IN_SQL.contains(table))
            .collect(Collectors.joining("|"));
    Pattern statement = Pattern.compile("\\b(from|join|update|into) (" + tables + ")\\b");
    sources.values().removeIf(text -> !text.contains("Sql sql") || !statement.matcher(text).find());

    assertThat(sources).containsKey("mail/Outbox.java");
    sources.values().removeIf(text -> text.contains("sql.flushEntities"));
    assertThat(sources.keySet())
        .allMatch(
            file -> NEED_NO_FLUSH.stream().anyMatch(file::startsWith),
            "calls sql.flushEntities(), or is listed as needing no flush");
  }

  private static Map<String, String> sources() throws IOException {
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sources.put(SOURCES.relativize(file).toString(), Files.readString(file));
      }
    }
    return sources;
  }
}
