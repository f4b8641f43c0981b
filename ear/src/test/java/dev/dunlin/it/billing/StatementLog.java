package dev.dunlin.it.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What PostgreSQL itself logs of the statements that it runs. */
final class StatementLog {
  private static final Pattern ENTRY = Pattern.compile("^<([\\d/]*)> ", Pattern.MULTILINE);
  private static final Pattern STATEMENT =
      Pattern.compile(
          "LOG: +(?:execute [^:]*|statement): +(?!begin|commit)(.*)",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  /** The first word, and then the first table, or else the next word. */
  private static final Pattern VERB_AND_OBJECT =
      Pattern.compile("(?=(\\w+))(?:update|.*?\\b(?:from|into)|\\w+)\\s+(\\w+)", Pattern.DOTALL);

  private final Map<String, List<String>> entriesByTransaction = new HashMap<>();

  private StatementLog(String text) {
    String[] entries = ENTRY.split(text, -1);
    List<String> transactions = ENTRY.matcher(text).results().map(entry -> entry.group(1)).toList();
    for (int i = 0; i < transactions.size(); i++) {
      entriesByTransaction
          .computeIfAbsent(transactions.get(i), first -> new ArrayList<>())
          .add(entries[i + 1]);
    }
  }

  static StatementLog of(Database database, Runnable work) throws IOException {
    Path file =
        Path.of(database.run("show data_directory").get(0)).resolveSibling("logs/postgres.log");
    long start = Files.size(file);
    try {
      database.run("alter system set log_line_prefix = '<%v> '");
      database.run("alter system set log_statement = 'all'");
      database.run("select pg_reload_conf()");
      Receiver.patiently().until(() -> database.run("show log_statement").equals(List.of("all")));
      work.run();
    } finally {
      database.run("alter system reset log_statement");
      database.run("alter system reset log_line_prefix");
      database.run("select pg_reload_conf()");
    }
    try (InputStream log = Files.newInputStream(file)) {
      log.skipNBytes(start);
      return new StatementLog(new String(log.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  /**
   * The statements of an account's one transaction that has the given one, as "3 select invoice".
   */
  List<String> transactionWith(String statement, String accountId) {
    List<Map<String, Long>> found =
        entriesByTransaction.values().stream()
            .filter(entries -> entries.stream().anyMatch(entry -> entry.contains(accountId)))
            .map(StatementLog::count)
            .filter(counts -> counts.containsKey(statement))
            .toList();
    assertThat(found).hasSize(1);
    return found.get(0).entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .toList();
  }

  private static Map<String, Long> count(List<String> entries) {
    return entries.stream()
        .map(STATEMENT::matcher)
        .filter(Matcher::lookingAt)
        .map(found -> summary(found.group(1).toLowerCase(Locale.ROOT)))
        .collect(Collectors.groupingBy(statement -> statement, Collectors.counting()));
  }

  private static String summary(String sql) {
    Matcher words = VERB_AND_OBJECT.matcher(sql);
    return words.lookingAt() ? words.group(1) + " " + words.group(2) : sql;
  }
}
