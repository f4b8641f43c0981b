package dev.dunlin.imports;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.result.ImportCounts;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The account's imports, as rows. */
@ApplicationScoped
public class ImportRecords {
  /** An import, without its errors. */
  record Stored(
      String id,
      Instant createdAt,
      boolean livemode,
      ImportOptions options,
      ImportSource source,
      ImportStatus status,
      @Nullable String checkpoint,
      @Nullable Integer rowCount,
      ImportCounts tally,
      @Nullable String failure,
      @Nullable FileReading reading) {}

  /** Row 0 has the notes that are about the whole import. */
  static final int FROM_THE_START = -1;

  /** Without the dry run, which can be long. */
  private static final String OWN =
      "select id, created_at, livemode, options, source, status, checkpoint, row_count, tally, failure, reading from import where account_id = ?";

  @Inject Sql sql;
  @Inject CurrentAccount account;

  String add(ImportOptions options, ImportSource source, ImportStatus status) {
    String id = Ids.next("imp");
    sql.update(
        "insert into import (id, account_id, livemode, created_at, options, source, status) values (?, ?, ?, ?, ?, ?, ?)",
        id,
        account.id(),
        account.livemode(),
        account.now(),
        Json.write(options),
        source,
        status);
    return id;
  }

  Stored get(String id) {
    return one(id, "");
  }

  Stored lock(String id) {
    return one(id, " for no key update");
  }

  Page<Stored> page(PageRequest page) {
    return sql.page(OWN, "id", page, ImportRecords::stored, account.id());
  }

  /** Locks it for a batch. Empty if it has been stopped, or another node has taken it over. */
  Optional<Stored> lockIfHeld(String id, String leaseToken) {
    return sql.first(
        OWN + " and id = ? and lease_token = ? for no key update",
        ImportRecords::stored,
        account.id(),
        id,
        leaseToken);
  }

  /**
   * Waits for a batch that is being written, and takes the lease away. False if it was in no such
   * status.
   */
  boolean move(
      String id, Collection<ImportStatus> from, ImportStatus to, @Nullable String failure) {
    return 1
        == sql.update(
            """
            update import set status = ?, failure = ?, lease_token = null, leased_until = '-infinity', attempts = 0,
              changed_at = now()
            where account_id = ? and id = ? and status = any(?)
            """,
            to,
            failure,
            account.id(),
            id,
            from);
  }

  /**
   * A dry run creates nothing, so only its errors and warnings count. False once it has started.
   */
  boolean previewed(String id, ImportOptions options, DryRunView run, @Nullable String failure) {
    ImportCounts tally =
        new ImportCounts(0, 0, run.errorCount(), run.warningCount(), ImportCounts.NONE.created());
    return 1
        == sql.update(
            """
            update import set options = ?, dry_run = ?, tally = ?, failure = ?, changed_at = now()
            where id = ? and status = 'PREVIEWED'
            """,
            Json.write(options),
            Json.write(run),
            Json.write(tally),
            failure,
            id);
  }

  void reads(String id, FileReading reading) {
    sql.update("update import set reading = ? where id = ?", Json.write(reading), id);
  }

  /** Its dry run is done with, and whether a period has lapsed is judged from now. */
  void endPreview(String id) {
    sql.update(
        "update import set dry_run = null, tally = null, created_at = ? where id = ?",
        account.now(),
        id);
    clearNotes(id);
  }

  void clearNotes(String id) {
    sql.update("delete from import_note where import_id = ?", id);
  }

  void counted(String id, int rowCount) {
    sql.update("update import set row_count = ? where id = ?", rowCount, id);
  }

  void progressed(String id, String checkpoint, ImportCounts tally) {
    sql.update(
        """
        update import set checkpoint = ?, tally = ?, attempts = 1, failure = null, changed_at = now(),
          leased_until = clock_timestamp() + interval '20 seconds'
        where id = ?
        """,
        checkpoint,
        Json.write(tally),
        id);
  }

  void addNotes(String id, boolean areErrors, List<RowNote> notes) {
    if (!notes.isEmpty()) {
      sql.update(
          "insert into import_note select ?, ?, * from unnest(?::integer[], ?::text[], ?::text[])",
          id,
          areErrors,
          Sql.column(notes, RowNote::row),
          Sql.column(notes, note -> note.column().replace('\0', '?')),
          Sql.column(notes, note -> note.cause().replace('\0', '?')));
    }
  }

  /**
   * The notes on the rows after one, in order. The last row's are all there, also beyond the limit.
   */
  List<RowNote> notes(String id, boolean areErrors, int afterRow, int limit) {
    return sql.list(
        """
        select row_number, column_name, cause from import_note where import_id = ? and is_error = ? and row_number > ?
        order by row_number fetch first (?) rows with ties
        """,
        row -> new RowNote(row.getInt(1), row.getString(2), row.getString(3)),
        id,
        areErrors,
        afterRow,
        limit);
  }

  private Stored one(String id, String tail) {
    return sql.first(OWN + " and id = ?" + tail, ImportRecords::stored, account.id(), id)
        .orElseThrow(() -> Refusal.notFound("import", id, null));
  }

  private static Stored stored(ResultSet row) throws SQLException {
    return new Stored(
        row.getString("id"),
        Sql.time(row, "created_at"),
        row.getBoolean("livemode"),
        Json.read(row.getString("options"), ImportOptions.class),
        ImportSource.valueOf(row.getString("source")),
        ImportStatus.valueOf(row.getString("status")),
        row.getString("checkpoint"),
        row.getObject("row_count", Integer.class),
        requireNonNullElse(
            Json.readNullable(row.getString("tally"), ImportCounts.class), ImportCounts.NONE),
        row.getString("failure"),
        Json.readNullable(row.getString("reading"), FileReading.class));
  }
}
