package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.Product;
import dev.dunlin.imports.load.Neighbours.Existing;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.RowPeriods;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.util.ArrayList;
import java.util.List;

/**
 * Refuses the rows of a batch that resemble what the account has, without being it. A subscription
 * that another row of the file has turned out to be resembles no further row.
 */
final class SimilarRowChecks {
  private static final String WAY_OUT =
      " Remove the row, or set similar_rows to create if it is another one.";

  private final RowImporter use;
  private final RowImporter.Session session;
  private final Neighbours neighbours;

  /** The rows that are exactly a subscription have been matched with it by now. */
  SimilarRowChecks(RowImporter use, RowImporter.Session session, Neighbours neighbours) {
    this.use = use;
    this.session = session;
    this.neighbours = neighbours;
    List<Price> prices =
        use.entities.all(
            Price.class,
            neighbours.all().stream()
                .filter(session.subscriptions()::isUnmet)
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
    for (Existing existing :
        neighbours.around(outcome).filter(session.subscriptions()::isUnmet).toList()) {
      boolean hasEnded = existing.status().hasEnded();
      Likeness.Outline other = outline(existing);
      Likeness.Tie tie = neighbours.tie(outcome, existing);
      Likeness likeness = Likeness.of(row, other, tie, hasEnded);
      if (likeness == Likeness.NONE) {
        continue;
      }
      if (existing.isImported() || (likeness == Likeness.PROBABLY_SAME && !hasEnded)) {
        throw outcome.row.invalid(
            ImportField.SUBSCRIPTION_ID,
            (likeness == Likeness.PROBABLY_SAME
                    ? "This looks like the subscription "
                    : "This may have taken the place of the subscription ")
                + describe(existing, other)
                + (tie == Likeness.Tie.SAME_CUSTOMER
                    ? ""
                    : " of the customer " + existing.customerId())
                + (hasEnded ? ", which has ended." : ", which Dunlin bills already.")
                + WAY_OUT);
      }
      if (tie == Likeness.Tie.SAME_CUSTOMER && !hasEnded) {
        alongside = existing;
      }
    }
    if (alongside != null) {
      outcome.row.warn(
          ImportField.SUBSCRIPTION_ID,
          "The customer also has the subscription "
              + describe(alongside, outline(alongside))
              + ". Both will be billed.");
    }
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
