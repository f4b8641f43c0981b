package dev.dunlin.imports.row;

import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.table.FileProfile;
import dev.dunlin.imports.table.FileTable;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.InvalidRowException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a file. Opening it reads it once, to count them and to learn its formats. */
public final class FileRows implements RowSource {
  private static final int MAX_BATCH_CHARS = 2_000_000;

  private final FileTable table;
  private final FileProfile profile;
  private final RowParser parser;
  private final RowGroups groups;
  private final PlanIntervals intervals;
  private final int batchSize;
  private final int after;
  private List<RowNote> warnings;

  private FileRows(
      FileTable table, ImportOptions options, ZoneId zone, Instant now, int batchSize, int after)
      throws IOException {
    this.table = table;
    this.batchSize = batchSize;
    this.after = after;
    groups = new RowGroups(table);
    profile = FileProfile.of(table, options, groups::survey);
    parser =
        new RowParser(
            table.header(), profile, ",".equals(table.format().separator()), options, zone, now);
    intervals = new PlanIntervals(table.header());
    if (intervals.areNeeded()) {
      surveyIntervals();
    }
    warnings = after == 0 ? RowWarnings.ofFile(table, options) : List.of();
  }

  /** With a cursor, it goes on after that batch. */
  public static FileRows open(
      Path file,
      ImportOptions options,
      ZoneId accountZone,
      Instant now,
      int batchSize,
      @Nullable String cursor)
      throws IOException {
    FileTable table = FileTable.open(file, options);
    try {
      return new FileRows(
          table,
          options,
          accountZone,
          now,
          batchSize,
          cursor == null ? 0 : Integer.parseInt(cursor));
    } catch (IOException | RuntimeException failure) {
      table.close();
      throw failure;
    }
  }

  public FileTable table() {
    return table;
  }

  public FileProfile profile() {
    return profile;
  }

  @Override
  public @Nullable Batch next() throws IOException {
    List<ImportRow> rows = new ArrayList<>();
    List<RowNote> errors = new ArrayList<>();
    int last = 0;
    // Bounded by size too, since a row may be a thousand times as long as usual.
    for (int characters = 0;
        rows.size() + errors.size() < batchSize && characters < MAX_BATCH_CHARS; ) {
      List<SheetRow> whole = groups.next();
      if (whole.isEmpty()) {
        break;
      }
      List<SheetRow> group = whole.stream().filter(row -> row.number() > after).toList();
      if (!group.isEmpty()) {
        last = group.get(group.size() - 1).number();
        characters +=
            group.stream()
                .flatMap(row -> row.cells().stream())
                .mapToInt(cell -> cell.text().length())
                .sum();
        try {
          rows.add(parse(group));
        } catch (InvalidRowException invalid) {
          errors.addAll(RowNote.of(group.stream().map(SheetRow::number).toList(), invalid));
        }
      }
    }
    Batch batch = new Batch(rows, errors, warnings, Map.of(), Integer.toString(last));
    warnings = List.of();
    return last == 0 ? null : batch;
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  private ImportRow parse(List<SheetRow> group) {
    groups.requireWhole(group);
    ImportRow row = parser.parse(group);
    intervals.fillIn(group.get(0), row);
    return row;
  }

  private void surveyIntervals() throws IOException {
    for (SheetRow row = table.next(); row != null; row = table.next()) {
      SubscriptionPart part = subscriptionIn(row);
      if (part != null) {
        intervals.survey(row, part);
      }
    }
  }

  /** Null for a row in error, which is reported with its batch. */
  private @Nullable SubscriptionPart subscriptionIn(SheetRow row) {
    try {
      return parser.parse(row).subscription();
    } catch (InvalidRowException invalid) {
      return null;
    }
  }
}
