package dev.dunlin.imports;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps an import's file in PostgreSQL, in parts, so that any node can go on with it. */
@ApplicationScoped
public class ImportFiles {
  private static final int PART_BYTES = 1024 * 1024;

  @Inject Sql sql;
  @Inject Transactions transactions;

  void store(String importId, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      int number = 0;
      for (byte[] part = in.readNBytes(PART_BYTES);
          part.length > 0;
          part = in.readNBytes(PART_BYTES)) {
        sql.update("insert into import_file_part values (?, ?, ?)", importId, number++, part);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  void require(String importId) {
    if (sql.texts(
            "select number from import_file_part where import_id = ? and number = 0", importId)
        .isEmpty()) {
      throw Refusal.conflict(
          "file_expired", "The import's file is no longer kept. Import it again.");
    }
  }

  /** Puts the file on this node's disk. */
  void copyTo(String importId, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      int number = 0;
      for (byte[] part = part(importId, 0); part.length > 0; part = part(importId, ++number)) {
        out.write(part);
      }
    }
  }

  void delete(String importId) {
    sql.update("delete from import_file_part where import_id = ?", importId);
  }

  /** A file holds personal data, so one that nobody has gone on with is not kept for good. */
  public void deleteAbandoned() {
    transactions.run(
        CallContext.SYSTEM,
        () ->
            sql.update(
                """
                with abandoned as (
                  select id from import
                  where status in ('PREVIEWED', 'STOPPED', 'FAILED') and changed_at < now() - interval '30 days'),
                forgotten as (update import set dry_run = null where id in (select id from abandoned) and dry_run is not null)
                delete from import_file_part where import_id in (select id from abandoned)
                """));
  }

  private byte[] part(String importId, int number) {
    return transactions.call(
        CallContext.SYSTEM,
        () ->
            sql.first(
                    "select bytes from import_file_part where import_id = ? and number = ?",
                    row -> row.getBytes(1),
                    importId,
                    number)
                .orElse(new byte[0]));
  }
}
