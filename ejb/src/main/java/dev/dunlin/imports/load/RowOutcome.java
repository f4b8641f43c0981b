package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.CustomerDetails;
import dev.dunlin.imports.result.PlannedRow;
import dev.dunlin.imports.result.PlannedRow.PlannedItem;
import dev.dunlin.imports.result.PlannedRow.RowAction;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.row.RowPeriods;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.subscription.adoption.SubscriptionAdopter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What has been found out about a row, filled in step by step. */
public final class RowOutcome {
  final ImportRow row;
  RowAction action = RowAction.CREATE;
  @Nullable String reason;
  List<RowNote> errors = List.of();
  KnownCustomers.@Nullable Match customer;
  List<KnownPrices.Choice> prices = List.of();
  RowPeriods.@Nullable Position position;
  RowTerms terms = RowTerms.NONE;
  @Nullable CustomerDetails details;
  @Nullable String existingId;
  @Nullable Long stripeTotalAtom;
  @Nullable String subscriptionId;
  @Nullable Long nextTotalAtom;
  public SubscriptionAdopter.@Nullable NextInvoice nextInvoice;

  RowOutcome(ImportRow row) {
    this.row = row;
  }

  /** Once all its prices exist. */
  List<String> priceIds() {
    return prices.stream().map(price -> requireNonNull(price.id())).toList();
  }

  void skip(String why) {
    action = RowAction.SKIP;
    reason = why;
  }

  void fail(InvalidRowException invalid) {
    action = RowAction.ERROR;
    reason = invalid.explanation();
    errors = RowNote.of(row.numbers(), invalid);
  }

  public PlannedRow view() {
    ImportRow.CustomerPart who = row.customer();
    ImportRow.SubscriptionPart part = row.subscription();
    Map<ImportField, Instant> times = part == null ? Map.of() : part.times();
    List<PlannedItem> items = new ArrayList<>();
    for (KnownPrices.Choice price : prices) {
      items.add(
          new PlannedItem(
              price.isNew() ? null : price.id(),
              price.productName(),
              price.unitAmountAtom(),
              price.item().quantity()));
    }
    KnownPrices.Choice first = prices.isEmpty() ? null : prices.get(0);
    return new PlannedRow(
        row.number(),
        action,
        reason,
        customer == null || customer.isNew ? null : customer.id,
        who.get("name"),
        who.get("email"),
        who.get("external_id"),
        position != null ? position.status() : part == null ? null : part.status(),
        items,
        first == null ? null : first.currency(),
        first == null ? null : first.interval().unit(),
        first == null ? null : first.interval().count(),
        position == null ? times.get(ImportField.ANCHOR) : position.calendar().anchor(),
        position == null ? times.get(ImportField.PERIOD_START) : position.period().start(),
        position == null ? times.get(ImportField.PERIOD_END) : position.period().end(),
        nextInvoice == null ? null : nextInvoice.at(),
        nextTotalAtom,
        stripeTotalAtom);
  }
}
