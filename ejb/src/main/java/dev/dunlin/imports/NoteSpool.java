package dev.dunlin.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.imports.load.BatchResult;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.platform.json.Json;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A dry run's errors and warnings, on disk until its transaction has been rolled back. */
final class NoteSpool implements Closeable {
  /** Those of one batch. */
  record Notes(List<RowNote> errors, List<RowNote> warnings) {}

  private final Path file;

  NoteSpool() throws IOException {
    file = Files.createTempFile("dunlin-notes", null);
  }

  /** For a transaction that runs again after a deadlock. */
  void clear() {
    write("", StandardOpenOption.TRUNCATE_EXISTING);
  }

  void add(BatchResult batch) {
    write(
        Json.write(new Notes(batch.errors(), batch.warnings())) + "\n", StandardOpenOption.APPEND);
  }

  void forEach(Consumer<Notes> action) throws IOException {
    try (Stream<String> lines = Files.lines(file)) {
      lines.forEach(line -> action.accept(Json.read(line, Notes.class)));
    }
  }

  @Override
  public void close() throws IOException {
    Files.delete(file);
  }

  private void write(String text, StandardOpenOption how) {
    try {
      Files.write(file, text.getBytes(UTF_8), how);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
