package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.Product;
import dev.dunlin.imports.load.Neighbours.Existing;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.RowPeriods;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.ArrayList;
import java.util.List;

/**
 * Reports the rows of a batch that differ from what an earlier import made of them. A subscription
 * that another row of the file has turned out to be resembles no further row.
 */
final class SimilarRowChecks {
  private static final String WAY_OUT =
      " Remove the row, or set similar_rows to create if it is another one.";

  private final RowImporter use;
  private final RowImporter.Session session;
  private final Neighbours neighbours;

  /** Some row of the batch has been imported before, so the file is a later copy of another. */
  private final boolean isRepeat;

  private final int lastRow;

  /** The rows that are exactly a subscription have been matched with it by now. */
  SimilarRowChecks(RowImporter use, RowImporter.Session session, List<RowOutcome> outcomes) {
    this.use = use;
    this.session = session;
    neighbours = new Neighbours(use.sql, session.importId(), outcomes);
    isRepeat =
        outcomes.stream()
            .map(outcome -> outcome.existingId == null ? null : neighbours.get(outcome.existingId))
            .anyMatch(existing -> existing != null && existing.isImported());
    lastRow =
        outcomes.stream()
            .flatMap(outcome -> outcome.row.numbers().stream())
            .reduce(0, Integer::max);
    List<Price> prices =
        use.entities.all(
            Price.class,
            neighbours.all().stream()
                .filter(this::isUnmet)
                .flatMap(existing -> existing.items().stream())
                .map(SubscriptionItem::priceId)
                .distinct()
                .toList());
    use.entities.all(Product.class, prices.stream().map(Price::productId).distinct().toList());
  }

  /** For a row that would create something. */
  void refuseLookalike(RowOutcome outcome) {
    if (session.options().similarRows() == ImportOptions.SimilarRows.CREATE) {
      return;
    }
    if (outcome.customer == null) {
      refuseAlteredId(outcome.row);
    }
    if (outcome.position == null) {
      return;
    }
    Likeness.Outline row = outline(outcome);
    Existing alongside = null;
    for (Existing existing : neighbours.around(outcome).filter(this::isUnmet).toList()) {
      boolean hasEnded = existing.status().hasEnded();
      Likeness.Outline other = outline(existing);
      Likeness.Tie tie = neighbours.tie(outcome, existing);
      Likeness likeness = Likeness.of(row, other, tie, hasEnded);
      if (likeness == Likeness.OTHER_PLAN && hasLostItsRow(existing)) {
        throw outcome.row.invalid(
            ImportField.SUBSCRIPTION_ID,
            "This may have taken the place of the customer's subscription "
                + describe(existing, other)
                + ", which was imported earlier and is still billed."
                + WAY_OUT);
      }
      if (likeness == Likeness.PROBABLY_SAME && (!hasEnded || existing.isImported())) {
        throw outcome.row.invalid(
            ImportField.SUBSCRIPTION_ID,
            "This looks like the subscription "
                + describe(existing, other)
                + (tie == Likeness.Tie.SAME_CUSTOMER
                    ? ""
                    : " of the customer " + existing.customerId())
                + (hasEnded ? ", which has ended." : ", which Dunlin bills already.")
                + WAY_OUT);
      }
      alongside = likeness == Likeness.OTHER_PLAN ? existing : alongside;
    }
    if (alongside != null) {
      outcome.row.warn(
          ImportField.SUBSCRIPTION_ID,
          "The customer also has the subscription "
              + describe(alongside, outline(alongside))
              + ". Both will be billed.");
    }
  }

  /** For a row that is skipped, since it is a subscription that the account has. */
  void warnOfDifference(RowOutcome outcome, String subscriptionId) {
    Existing existing = neighbours.get(subscriptionId);
    if (existing == null || existing.status().hasEnded()) {
      return;
    }
    List<String> own =
        outcome.prices.stream()
            .map(price -> price.id() + " " + price.item().quantity())
            .sorted()
            .toList();
    if (!own.equals(
        existing.items().stream()
            .map(item -> item.priceId() + " " + item.quantity())
            .sorted()
            .toList())) {
      outcome.row.warn(
          ImportField.SUBSCRIPTION_ID,
          "It exists already as "
              + subscriptionId
              + ", with other prices or quantities. An import changes no subscription.");
    }
    if (requireNonNull(outcome.row.subscription()).stops() && !existing.stops()) {
      outcome.row.warn(ImportField.STATUS, stillBilled(existing));
    }
  }

  /** For a row that has ended, which an earlier import may have taken while it was running. */
  void warnIfStillBilled(RowOutcome outcome) {
    SubscriptionPart part = requireNonNull(outcome.row.subscription());
    neighbours
        .around(outcome)
        .filter(
            existing ->
                isUnmet(existing)
                    && existing.isImported()
                    && !existing.status().hasEnded()
                    && !existing.stops())
        .filter(existing -> neighbours.tie(outcome, existing) != Likeness.Tie.STRANGER)
        .filter(
            existing ->
                part.id() == null
                    || existing.sourceId() == null
                    || part.id().equals(existing.sourceId()))
        .findFirst()
        .ifPresent(existing -> outcome.row.warn(ImportField.STATUS, stillBilled(existing)));
  }

  private void refuseAlteredId(ImportRow row) {
    String own = row.customer().get("external_id");
    for (Neighbours.Namesake other : neighbours.withExternalIdLike(row).toList()) {
      String id = requireNonNull(other.externalId());
      if (!other.isDeleted() && !id.equals(own) && !session.customers().isNew(other.id())) {
        throw row.invalid(
            row.customer().id() == null ? ImportField.EXTERNAL_ID : ImportField.CUSTOMER_ID,
            "This looks like the customer "
                + other.id()
                + ", whose id is "
                + InvalidRowException.quote(id)
                + ". A spreadsheet may have changed it."
                + WAY_OUT);
      }
    }
  }

  /** For an unmet one. If its row stood further down, a later batch may still have it. */
  private boolean hasLostItsRow(Existing existing) {
    return isRepeat && existing.isImported() && existing.lastRow() <= lastRow;
  }

  private boolean isUnmet(Existing existing) {
    return !existing.isMet() && !session.subscriptions().isMet(existing.id());
  }

  private static String stillBilled(Existing existing) {
    return "The row has ended or stops, but Dunlin goes on billing the customer's subscription "
        + existing.id()
        + ". If that is the same one, cancel or pause it.";
  }

  private static String describe(Existing existing, Likeness.Outline outline) {
    Likeness.Plan plan = outline.plans().get(0);
    return existing.id()
        + " to "
        + InvalidRowException.quote(plan.product())
        + (plan.unitAmountAtom() == null
            ? ""
            : " at " + plan.currency().format(plan.unitAmountAtom()));
  }

  private static Likeness.Outline outline(RowOutcome outcome) {
    RowPeriods.Position position = requireNonNull(outcome.position);
    return new Likeness.Outline(
        requireNonNull(outcome.row.subscription()).id(),
        outcome.prices.stream()
            .map(
                price ->
                    new Likeness.Plan(
                        price.productName(), price.unitAmountAtom(), price.currency()))
            .toList(),
        position.calendar(),
        position.period().end());
  }

  private Likeness.Outline outline(Existing existing) {
    List<Likeness.Plan> plans = new ArrayList<>();
    for (SubscriptionItem item : existing.items()) {
      PriceView price = use.entities.referred(Price.class, item.priceId()).view();
      String product = use.entities.referred(Product.class, price.productId()).view().name();
      plans.add(new Likeness.Plan(product, price.unitAmountAtom(), price.currency()));
    }
    return new Likeness.Outline(
        existing.sourceId(), plans, existing.calendar(), existing.periodEnd());
  }
}
