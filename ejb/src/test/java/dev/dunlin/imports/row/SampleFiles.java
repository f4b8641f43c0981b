package dev.dunlin.imports.row;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file as an import does, and sums up each row's values in a string. */
final class SampleFiles {
  static final Instant NOW = Instant.parse("2027-03-10T00:00:00Z");

  private SampleFiles() {}

  /** From JSON with single quotes, and no braces. */
  static ImportOptions options(String fields) {
    return Json.read(
        ("{'kind':'subscriptions'" + (fields.isEmpty() ? "" : ",") + fields + "}")
            .replace('\'', '"'),
        ImportOptions.class);
  }

  static RowSource.Batch read(byte[] bytes, ImportOptions options) {
    try {
      Path file = Files.write(Files.createTempFile("sample", null), bytes);
      try (FileRows rows = FileRows.open(file, options, ZoneId.of("UTC"), NOW, 1000, null)) {
        return requireNonNullElse(
            rows.next(), new RowSource.Batch(List.of(), List.of(), List.of(), Map.of(), ""));
      } finally {
        Files.delete(file);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static List<String> rows(String text) {
    return rows(text, "");
  }

  static List<String> rows(String text, String options) {
    return rows(text.getBytes(UTF_8), options);
  }

  static List<String> rows(String text, Charset charset) {
    return rows(text.getBytes(charset), "");
  }

  /** The rows, and after them the errors. */
  static List<String> rows(byte[] bytes, String options) {
    RowSource.Batch batch = read(bytes, options(options));
    return Stream.concat(
            batch.rows().stream().map(SampleFiles::summary),
            batch.errors().stream()
                .map(error -> "row " + error.row() + ", " + error.column() + ": " + error.cause()))
        .toList();
  }

  private static String summary(ImportRow row) {
    ImportRow.SubscriptionPart part = requireNonNull(row.subscription());
    List<@Nullable Object> values =
        new ArrayList<>(
            Arrays.asList(
                row.customer().id(), row.customer().get("name"), row.customer().get("email")));
    for (ImportRow.ItemPart item : part.items()) {
      Collections.addAll(values, item.quantity() + "x", item.priceId(), item.productName());
      item.terms().forEach(term -> values.add(term.asString()));
    }
    values.add(part.status());
    values.addAll(part.times().values());
    return values.stream()
        .filter(Objects::nonNull)
        .map(Object::toString)
        .collect(Collectors.joining(" "))
        .replace("T00:00:00Z", "");
  }
}
