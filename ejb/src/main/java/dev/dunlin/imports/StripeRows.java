package dev.dunlin.imports;

import dev.dunlin.imports.load.ProcessorLookups;
import dev.dunlin.imports.row.FileProfile;
import dev.dunlin.imports.row.Header;
import dev.dunlin.imports.row.ImportKind;
import dev.dunlin.imports.row.ImportOptions;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.InvalidRowException;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.row.RowParser;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.JsonLinesSheet;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.platform.db.Page;
import dev.dunlin.processor.stripe.StripeBilling;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The customers or running subscriptions of a Stripe account, numbered from 1 in the order of its
 * list.
 */
final class StripeRows implements RowSource {
  private final StripeBilling billing;
  private final ProcessorLookups lookups;
  private final ImportOptions options;
  private int number;
  private @Nullable String lastId;
  private boolean hasMore = true;

  StripeRows(
      StripeBilling billing,
      ProcessorLookups lookups,
      ImportOptions options,
      @Nullable String cursor) {
    this.billing = billing;
    this.lookups = lookups;
    this.options = options;
    if (cursor != null) {
      String[] parts = cursor.split(" ", 2);
      number = Integer.parseInt(parts[0]);
      lastId = parts[1];
    }
  }

  @Override
  public @Nullable Batch next() {
    if (!hasMore) {
      return null;
    }
    Page<ObjectNode> page =
        options.kind() == ImportKind.CUSTOMERS
            ? billing.customers(lookups.config(), lastId)
            : billing.subscriptions(lookups.config(), lastId);
    hasMore = page.hasMore();
    List<ImportRow> rows = new ArrayList<>();
    List<RowNote> errors = new ArrayList<>();
    for (ObjectNode object : page.data()) {
      number++;
      lastId = object.path("id").asString();
      Map<String, Cell> cells = JsonLinesSheet.cellsOf(object);
      Header header = Header.ofStripe(List.copyOf(cells.keySet()), options.kind(), lastId);
      try {
        rows.add(
            new RowParser(header, new FileProfile(0, null, null), false, options, ZoneId.of("UTC"))
                .parse(new SheetRow(number, List.copyOf(cells.values()))));
      } catch (InvalidRowException invalid) {
        errors.add(RowNote.of(number, invalid));
      }
    }
    return page.data().isEmpty() ? null : new Batch(rows, errors, number + " " + lastId);
  }

  @Override
  public void close() {}
}
