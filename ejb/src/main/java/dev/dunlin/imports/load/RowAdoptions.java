package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.RowPeriods;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.adoption.Adoption;
import dev.dunlin.subscription.adoption.SubscriptionAdopter;
import dev.dunlin.subscription.plan.NewItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a checked row into the subscription to adopt, and asks what it would bill next. */
final class RowAdoptions {
  private final RowImporter use;

  RowAdoptions(RowImporter use) {
    this.use = use;
  }

  Adoption of(RowOutcome outcome, SubscriptionPart part, @Nullable ApprovedCoupon approved) {
    RowPeriods.Position position = requireNonNull(outcome.position);
    List<NewItem> items = new ArrayList<>();
    for (int i = 0; i < outcome.priceIds.size(); i++) {
      items.add(new NewItem(outcome.priceIds.get(i), part.items().get(i).quantity()));
    }
    ImportRow.Term term = part.term();
    return new Adoption(
        items,
        outcome.prices.get(0).currency(),
        position.status(),
        position.calendar(),
        position.period(),
        position.startedAt(),
        position.trial(),
        part.status() != SubscriptionStatus.PAST_DUE && part.status() != SubscriptionStatus.UNPAID,
        new Adoption.Plans(
            part.cancelAtPeriodEnd(),
            part.times().get(ImportField.CANCEL_AT),
            part.pauseAtPeriodEnd(),
            part.times().get(ImportField.PAUSED_AT),
            part.times().get(ImportField.RESUMES_AT),
            term == null ? null : term.totalCycles(),
            term == null ? null : term.cyclesLeft() - position.lapsedCycles(),
            term != null && term.autoRenew()),
        part.terms(),
        approved,
        outcome.taxRateIds,
        part.description(),
        part.metadata());
  }

  SubscriptionAdopter.@Nullable NextInvoice nextInvoice(
      RowOutcome outcome, Adoption adoption, BillablePrices billablePrices) {
    try {
      Optional<SubscriptionAdopter.NextInvoice> next =
          use.subscriptions.check(
              adoption, outcome.customer == null ? null : outcome.customer.id, billablePrices);
      requireStatedTotal(outcome, adoption, billablePrices);
      return next.orElse(null);
    } catch (Refusal refused) {
      throw new InvalidRowException(
          outcome.prices.get(0).item().column(), String.valueOf(refused.getMessage()));
    } catch (AmountTooLarge overflow) {
      throw outcome.row.invalid(
          ImportField.QUANTITY,
          "A period would cost more than the limit of "
              + adoption.currency().format(Atoms.MAX)
              + ".");
    }
  }

  private void requireStatedTotal(
      RowOutcome outcome, Adoption adoption, BillablePrices billablePrices) {
    Long stated = requireNonNull(outcome.row.subscription()).stated().totalAtom();
    if (stated == null) {
      return;
    }
    long own = use.subscriptions.periodTotal(adoption, billablePrices);
    if (own != stated) {
      throw outcome.row.invalid(
          ImportField.TOTAL,
          "The total is %s, but the row's items, discount and tax come to %s. Correct the row, or leave this column out."
              .formatted(adoption.currency().format(stated), adoption.currency().format(own)));
    }
  }
}
