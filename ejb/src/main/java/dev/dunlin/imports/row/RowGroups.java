package dev.dunlin.imports.row;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.table.Column;
import dev.dunlin.imports.table.FileTable;
import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.platform.Digests;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the rows that have the same subscription id and customer, as the items of one subscription.
 * They must be next to each other, since a file is not kept in memory. A first pass finds those
 * that are not, so that none of them is imported.
 */
final class RowGroups {
  private final FileTable table;
  private final Header header;
  private final LongStream.Builder surveyed = LongStream.builder();
  private final Set<Long> scattered = new HashSet<>();
  private @Nullable SheetRow surveyedHead;
  private int surveyedRows;
  private @Nullable SheetRow ahead;
  private boolean isReading;

  RowGroups(FileTable table) {
    this.table = table;
    this.header = table.header();
  }

  /** Called for each row of the first pass. */
  void survey(SheetRow row) {
    if (surveyedHead != null && continues(surveyedHead, surveyedRows, row)) {
      surveyedRows++;
      return;
    }
    surveyedHead = row;
    surveyedRows = 1;
    String id = text(row, ImportField.SUBSCRIPTION_ID);
    if (!id.isEmpty()) {
      surveyed.add(hash(id, customer(row)));
      if (customer(row).isEmpty()) {
        scattered.add(hash(id, ""));
      }
    }
  }

  /** Empty after the last. */
  List<SheetRow> next() throws IOException {
    if (!isReading) {
      isReading = true;
      long[] all = surveyed.build().sorted().toArray();
      IntStream.range(1, all.length)
          .filter(i -> all[i] == all[i - 1])
          .forEach(i -> scattered.add(all[i]));
      ahead = table.next();
    }
    List<SheetRow> group = new ArrayList<>();
    while (ahead != null && (group.isEmpty() || continues(group.get(0), group.size(), ahead))) {
      group.add(ahead);
      ahead = table.next();
    }
    return group;
  }

  void requireWhole(List<SheetRow> group) {
    SheetRow head = group.get(0);
    String id = text(head, ImportField.SUBSCRIPTION_ID);
    if (!scattered.isEmpty()
        && !customer(head).isEmpty()
        && (scattered.contains(hash(id, customer(head))) || scattered.contains(hash(id, "")))) {
      throw new RowValues(header, head)
          .invalid(
              ImportField.SUBSCRIPTION_ID,
              "is also on a row elsewhere in the file. Sort the file by this column, so that a subscription's rows, at most 100, are together");
    }
  }

  /** Gives each row the values of the whole subscription, wherever in the group they stand. */
  static List<SheetRow> completed(Header header, List<SheetRow> group) {
    if (group.size() == 1) {
      return group;
    }
    Map<Integer, Column> columns =
        header.all().collect(Collectors.toMap(Column::index, column -> column));
    List<List<Cell>> cells = group.stream().<List<Cell>>map(row -> new ArrayList<>()).toList();
    for (int index = 0; index < header.names().size(); index++) {
      Column column = columns.get(index);
      boolean isOwn = column != null && ImportField.OF_AN_ITEM.contains(column.field());
      Cell shared = isOwn ? null : shared(group, index, column);
      for (int i = 0; i < group.size(); i++) {
        cells.get(i).add(requireNonNullElse(shared, group.get(i).cell(index)));
      }
    }
    return IntStream.range(0, group.size())
        .mapToObj(i -> new SheetRow(group.get(i).number(), cells.get(i)))
        .toList();
  }

  /** A discount or a tax on only some of the rows may be meant for only their items. */
  private static Cell shared(List<SheetRow> group, int index, @Nullable Column column) {
    List<Cell> all = group.stream().map(row -> row.cell(index)).toList();
    List<Cell> filled = all.stream().filter(cell -> !RowValues.isBlank(cell.text())).toList();
    if (filled.isEmpty()) {
      return Cell.EMPTY;
    }
    if (column != null && column.field().compareTo(ImportField.DESCRIPTION) < 0) {
      List<Cell> compared = ImportField.DISCOUNT_AND_TAX.contains(column.field()) ? all : filled;
      if (compared.stream().anyMatch(cell -> !plain(cell).equals(plain(filled.get(0))))) {
        throw new InvalidRowException(
            column.name(),
            "Rows %d to %d are one subscription, but differ in this column."
                .formatted(group.get(0).number(), group.get(group.size() - 1).number()));
      }
    }
    return filled.get(0);
  }

  private static String plain(Cell cell) {
    return RowValues.normalize(cell.text()).toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
  }

  private boolean continues(SheetRow head, int size, SheetRow row) {
    String id = text(head, ImportField.SUBSCRIPTION_ID);
    if (id.isEmpty()
        || size >= SubscriptionItem.MAX_ITEMS
        || !id.equals(text(row, ImportField.SUBSCRIPTION_ID))) {
      return false;
    }
    return ImportField.IDENTITIES.stream()
        .filter(field -> !text(head, field).isEmpty() && !text(row, field).isEmpty())
        .findFirst()
        .map(field -> text(head, field).equalsIgnoreCase(text(row, field)))
        .orElse(true);
  }

  private String customer(SheetRow row) {
    return ImportField.IDENTITIES.stream()
        .map(field -> text(row, field))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("")
        .toLowerCase(Locale.ROOT);
  }

  private String text(SheetRow row, ImportField field) {
    Column column = header.of(field).get("");
    String text = column == null ? "" : row.cell(column.index()).text();
    return RowValues.isBlank(text) ? "" : text;
  }

  private static long hash(String id, String customer) {
    return ByteBuffer.wrap(Digests.sha256().digest((id + "\n" + customer).getBytes(UTF_8)))
        .getLong();
  }
}
