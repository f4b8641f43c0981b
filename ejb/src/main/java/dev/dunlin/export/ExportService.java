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
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Streams an export, oldest first. Each slice is read in a short transaction and written after it,
 * so neither memory nor a connection is held for a slow reader.
 */
@ApplicationScoped
public class ExportService {
  /** The objects of a kind that were created from one time up to another. Either may be open. */
  public record Selection(ExportKind kind, @Nullable Instant from, @Nullable Instant to) {}

  private record Slice(List<ObjectNode> rows, @Nullable String lastId) {}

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
    OutputStream buffered = new java.io.BufferedOutputStream(out, 64 * 1024);
    CsvOutput csv = style.apply(buffered);
    if (format == ExportFormat.CSV) {
      csv.row(layout.columns().names());
    }
    String after = "";
    while (after != null) {
      String position = after;
      Slice slice;
      try {
        slice = transactions.call(context, () -> slice(layout, selection, position));
      } catch (RuntimeException failure) {
        csv.flush();
        out.write(BROKE_OFF.getBytes(UTF_8));
        out.flush();
        throw failure;
      }
      for (ObjectNode row : slice.rows()) {
        if (format == ExportFormat.CSV) {
          csv.row(layout.columns().cells(row));
        } else {
          buffered.write((Json.write(row) + "\n").getBytes(UTF_8));
        }
      }
      after = slice.lastId();
    }
    csv.flush();
  }

  /** The ids bound the work of a slice, however few of its rows are in the range. */
  private <T extends AccountEntity> Slice slice(
      ExportRows.Layout<T> layout, Selection selection, String after) {
    // Statistics that lag a burst of inserts would have the whole account sorted for each slice.
    sql.texts(
        "select set_config('enable_sort', 'off', true), set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)");
    String last =
        sql.texts(
                "select max(id) from (select id from %s where account_id = ? and id > ? order by id limit ?) ids"
                    .formatted(AccountEntities.table(layout.type())),
                account.id(),
                after,
                SLICE_ROWS)
            .get(0);
    if (last == null) {
      return new Slice(List.of(), null);
    }
    Where where =
        new Where()
            .when("id > ?", after)
            .when("id <= ?", last)
            .when("created_at >= ?", selection.from())
            .when("created_at < ?", selection.to());
    List<T> found =
        entities.list(layout.type(), where).stream().filter(row -> !row.isDeleted()).toList();
    return new Slice(layout.rows().apply(found).toList(), last);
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
