package dev.dunlin.imports;

import static java.util.Objects.requireNonNull;

import dev.dunlin.imports.load.ProcessorLookups;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.row.RowParser;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.JsonLinesSheet;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.table.FileProfile;
import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.platform.db.Page;
import dev.dunlin.processor.stripe.StripeBilling;
import dev.dunlin.processor.stripe.StripeRow;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The customers or running subscriptions of a Stripe account, numbered from 1 in the order of its
 * list.
 */
final class StripeRows implements RowSource {
  /** A dry run's caller is waiting. */
  private static final Duration DRY_RUN_PATIENCE = Duration.ofSeconds(10);

  private final StripeBilling billing;
  private final ProcessorLookups lookups;
  private final ImportOptions options;
  private final Instant now;
  private @Nullable Set<String> withPendingItems;
  private int number;
  private @Nullable String lastId;
  private boolean hasMore = true;

  StripeRows(
      StripeBilling billing,
      ProcessorLookups lookups,
      ImportOptions options,
      Instant now,
      @Nullable String cursor) {
    this.now = now;
    this.billing = billing;
    this.lookups = lookups;
    this.options = options;
    if (cursor != null) {
      String[] parts = cursor.split(" ", 2);
      number = Integer.parseInt(parts[0]);
      lastId = parts[1].isEmpty() ? null : parts[1];
    }
  }

  @Override
  public @Nullable Batch next() {
    if (!hasMore) {
      return null;
    }
    Page<StripeRow> page =
        options.kind() == ImportKind.CUSTOMERS
            ? billing.customers(lookups.config(), lastId)
            : billing.subscriptions(lookups.config(), lastId);
    hasMore = page.hasMore();
    boolean isFirst = number == 0;
    List<RowNote> warnings = warningsOfAccount(isFirst);
    List<ImportRow> rows = new ArrayList<>();
    List<RowNote> errors = new ArrayList<>();
    for (StripeRow object : page.data()) {
      number++;
      lastId = object.id();
      try {
        rows.add(parse(object));
      } catch (InvalidRowException invalid) {
        errors.add(RowNote.of(number, invalid));
      }
    }
    if (page.data().isEmpty() && warnings.isEmpty()) {
      return null;
    }
    Map<Integer, Long> totals = isFirst || !lookups.isDryRun() ? nextTotals(rows) : Map.of();
    return new Batch(rows, errors, warnings, totals, number + " " + Objects.toString(lastId, ""));
  }

  private ImportRow parse(StripeRow object) {
    Map<String, Cell> cells = JsonLinesSheet.cellsOf(object.fields());
    Header header = Header.ofStripe(List.copyOf(cells.keySet()), options.kind(), object.id());
    ImportRow row =
        new RowParser(header, FileProfile.NONE, false, options, ZoneId.of("UTC"), now)
            .parse(new SheetRow(number, List.copyOf(cells.values())));
    Map<String, String> warnings = new LinkedHashMap<>(object.warnings());
    if (withPendingItems != null && withPendingItems.contains(row.customer().id())) {
      warnings.put(
          "pending_invoice_items",
          "The customer has items that Stripe has yet to invoice. They are not imported, so add them as invoice items.");
    }
    if (row.subscription() == null || row.subscription().isRunning()) {
      warnings.forEach(
          (field, cause) ->
              row.warnings().add(new RowNote(number, object.id() + "." + field, cause)));
    }
    return row;
  }

  /** Also reads who has pending items, once. */
  private List<RowNote> warningsOfAccount(boolean isFirst) {
    List<RowNote> warnings = new ArrayList<>();
    if (withPendingItems == null && options.kind() == ImportKind.SUBSCRIPTIONS) {
      Optional<Set<String>> customers = billing.customersWithPendingItems(lookups.config());
      withPendingItems = customers.orElseGet(HashSet::new);
      if (customers.isEmpty() && isFirst) {
        warnings.add(
            new RowNote(
                0,
                "pending_invoice_items",
                "Stripe's pending invoice items could not be read. Any that there are will not be billed."));
      }
    }
    if (isFirst && billing.hasTestClocks(lookups.config())) {
      warnings.add(
          new RowNote(
              0,
              "test_clock",
              "Customers and subscriptions on Stripe's test clocks are not imported."));
    }
    return warnings;
  }

  private Map<Integer, Long> nextTotals(List<ImportRow> rows) {
    long started = System.nanoTime();
    Map<Integer, Long> totals = new HashMap<>();
    for (ImportRow row : rows) {
      ImportRow.SubscriptionPart part = row.subscription();
      if (lookups.isDryRun() && System.nanoTime() - started > DRY_RUN_PATIENCE.toNanos()) {
        break;
      }
      if (part != null && part.isRunning() && !part.cancelAtPeriodEnd()) {
        billing
            .nextTotal(lookups.config(), requireNonNull(part.id()))
            .ifPresent(total -> totals.put(row.number(), total));
      }
    }
    return totals;
  }

  @Override
  public void close() {}
}
