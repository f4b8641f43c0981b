package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.sheet.SheetRow;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a file. Opening it reads it once, to count them and to learn its formats. */
public final class FileRows implements RowSource {
  private static final int MAX_INTERVAL_COUNTS = 100_000;

  private final FileTable table;
  private final FileProfile profile;
  private final RowParser parser;
  private final int batchSize;

  /** Stripe's dashboard leaves out how many months a price is for, but its periods show it. */
  private final Map<String, Integer> intervalCounts = new HashMap<>();

  private final int after;
  private boolean ended;

  private FileRows(FileTable table, ImportOptions options, ZoneId zone, int batchSize, int after)
      throws IOException {
    this.table = table;
    this.batchSize = batchSize;
    this.after = after;
    profile = FileProfile.of(table, options);
    parser =
        new RowParser(
            table.header(), profile, ",".equals(table.format().separator()), options, zone);
    if (lacksIntervalCounts()) {
      findIntervalCounts();
    }
  }

  /** With a cursor, it goes on after that batch. */
  public static FileRows open(
      Path file, ImportOptions options, ZoneId accountZone, int batchSize, @Nullable String cursor)
      throws IOException {
    FileTable table = FileTable.open(file, options);
    try {
      return new FileRows(
          table, options, accountZone, batchSize, cursor == null ? 0 : Integer.parseInt(cursor));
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
        !ended && rows.size() + errors.size() < batchSize && characters < 2_000_000; ) {
      SheetRow sheetRow = table.next();
      ended = sheetRow == null;
      if (sheetRow != null && sheetRow.number() > after) {
        last = sheetRow.number();
        characters += sheetRow.cells().stream().mapToInt(cell -> cell.text().length()).sum();
        try {
          rows.add(withIntervalCount(parser.parse(sheetRow)));
        } catch (InvalidRowException invalid) {
          errors.add(RowNote.of(last, invalid));
        }
      }
    }
    return last == 0 ? null : new Batch(rows, errors, Integer.toString(last));
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  private boolean lacksIntervalCounts() {
    return table.header().isStripeDashboard() && !table.header().has(ImportField.INTERVAL_COUNT);
  }

  private void findIntervalCounts() throws IOException {
    for (SheetRow sheetRow = table.next(); sheetRow != null; sheetRow = table.next()) {
      SubscriptionPart part = subscriptionIn(sheetRow);
      for (ItemPart item : part == null ? List.<ItemPart>of() : part.items()) {
        String unit = item.terms().path("billing_interval").stringValue(null);
        if (unit != null && item.priceId() != null && intervalCounts.size() < MAX_INTERVAL_COUNTS) {
          RowPeriods.lengthIn(
                  requireNonNull(part), IntervalUnit.valueOf(unit.toUpperCase(Locale.ROOT)))
              .ifPresent(count -> intervalCounts.merge(item.priceId(), count, Math::min));
        }
      }
    }
  }

  /** Null for a row in error, which is reported with its batch. */
  private @Nullable SubscriptionPart subscriptionIn(SheetRow sheetRow) {
    try {
      return parser.parse(sheetRow).subscription();
    } catch (InvalidRowException invalid) {
      return null;
    }
  }

  private ImportRow withIntervalCount(ImportRow row) {
    SubscriptionPart part = row.subscription();
    if (part != null && table.header().has(ImportField.PLAN) && lacksIntervalCounts()) {
      for (ItemPart item : part.items()) {
        Integer count = intervalCounts.get(item.priceId());
        if (count != null) {
          item.terms().putIfAbsent("billing_interval_count", item.terms().numberNode(count));
        } else if (!item.terms().has("billing_interval_count")) {
          row.warn(
              ImportField.INTERVAL,
              "No whole period shows how many of these the price is for. A new price is for one, unless an Interval Count column says otherwise.");
        }
      }
    }
    return row;
  }
}
