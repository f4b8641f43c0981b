package dev.dunlin.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.csv.CsvOutput;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.json.ValueTypes;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.platform.memory.MemoryBudget;
import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.platform.memory.Spool;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Streams an export, oldest first. Each slice is read in a short transaction and written after it,
 * so neither memory nor a connection is held for a slow reader. Large rows make slices shorter.
 */
@ApplicationScoped
public class ExportService {
  /** The objects of a kind that were created from one time up to another. Either may be open. */
  public record Selection(ExportKind kind, @Nullable Instant from, @Nullable Instant to) {}

  /** The last line of an export that broke off, since its status has been sent by then. */
  private static final String BROKE_OFF =
      "\nERROR: the export broke off here, and is incomplete.\n";

  private static final int SLICE_ROWS = 250;

  @Inject Transactions transactions;
  @Inject CurrentAccount account;
  @Inject Sql sql;
  @Inject AccountEntities entities;
  @Inject ExportRows layouts;

  /** Each bound is a time, or a date that begins in the account's time zone. */
  public Selection select(String kind, @Nullable String from, @Nullable String to) {
    Selection selection = new Selection(ExportKind.named(kind), time(from, "from"), time(to, "to"));
    if (selection.from() != null
        && selection.to() != null
        && !selection.to().isAfter(selection.from())) {
      throw Refusal.invalid("to", "must be after from")
          .reworded("The second date must be after the first.");
    }
    return selection;
  }

  /** Called with no transaction open. */
  public void write(CallContext context, Selection selection, ExportFormat format, OutputStream out)
      throws IOException {
    write(context, selection, format, CsvOutput::new, out);
  }

  /** CSV with amounts in major units, for a person rather than a program. */
  public void writeForSpreadsheet(CallContext context, Selection selection, OutputStream out)
      throws IOException {
    write(context, selection, ExportFormat.CSV, CsvOutput::inMajorUnits, out);
  }

  private void write(
      CallContext context,
      Selection selection,
      ExportFormat format,
      Function<OutputStream, CsvOutput> style,
      OutputStream out)
      throws IOException {
    ExportRows.Layout<?> layout = layouts.of(selection.kind());
    try (Spool spool = Spool.forAnswer()) {
      CsvOutput csv = style.apply(spool);
      if (format == ExportFormat.CSV) {
        csv.row(layout.columns().names());
        csv.flush();
        spool.sendTo(out);
      }
      Optional<String> after = Optional.of("");
      while (after.isPresent()) {
        String position = after.get();
        Supplier<Optional<String>> slice =
            () -> {
              // The transaction may be a second try.
              empty(csv, spool);
              return slice(
                  layout,
                  selection,
                  position,
                  row -> {
                    if (format == ExportFormat.CSV) {
                      csv.row(layout.columns().cells(row));
                    } else {
                      writeLine(row, spool);
                    }
                  });
            };
        try {
          after =
              MemoryBudget.REQUESTS.call(
                  () -> MemoryShare.read(() -> transactions.call(context, slice)));
        } catch (RuntimeException failure) {
          out.write(BROKE_OFF.getBytes(UTF_8));
          out.flush();
          throw failure;
        }
        csv.flush();
        spool.sendTo(out);
      }
    }
    out.flush();
  }

  private static void empty(CsvOutput csv, Spool spool) {
    try (spool) {
      csv.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void writeLine(ObjectNode row, Spool spool) {
    try {
      Json.write(row, spool);
      spool.write('\n');
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * Returns the last id that it covers, if there is any. The ids bound the work of a slice, however
   * few of its rows are in the range.
   */
  private <T extends AccountEntity> Optional<String> slice(
      ExportRows.Layout<T> layout, Selection selection, String after, Consumer<ObjectNode> writer) {
    // Statistics that lag a burst of inserts would have the whole account sorted for each slice.
    sql.texts(
        "select set_config('enable_sort', 'off', true), set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)");
    List<ByteLimit.Row> rows =
        ByteLimit.BATCH.first(
            sql.sizes(
                "select id, %s from %s where account_id = ? and id > ? order by id limit ?"
                    .formatted(layout.bytes(), AccountEntities.table(layout.type())),
                account.id(),
                after,
                SLICE_ROWS));
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Where where =
        new Where()
            .when("created_at >= ?", selection.from())
            .when("created_at < ?", selection.to());
    List<T> found =
        entities.measured(layout.type(), where, rows).stream()
            .filter(row -> !row.isDeleted())
            .toList();
    layout.rows().apply(found).forEachOrdered(writer);
    return Optional.of(rows.get(rows.size() - 1).id());
  }

  private @Nullable Instant time(@Nullable String text, String param) {
    if (text == null || text.isEmpty()) {
      return null;
    }
    try {
      // An offset's plus sign arrives as a space unless it was escaped.
      return text.matches("\\d{4}-\\d\\d-\\d\\d")
          ? LocalDate.parse(text).atStartOfDay(account.settings().timeZone()).toInstant()
          : ValueTypes.time(text.replace(' ', '+'));
    } catch (IllegalArgumentException | DateTimeException unreadable) {
      throw Refusal.invalid(
          param, "must be a date such as 2027-03-01, a time with an offset, or Unix seconds");
    }
  }
}
