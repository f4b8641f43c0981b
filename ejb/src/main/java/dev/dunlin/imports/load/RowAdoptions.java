package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.imports.row.ImportField;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.InvalidRowException;
import dev.dunlin.imports.row.RowPeriods;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.adoption.Adoption;
import dev.dunlin.subscription.adoption.SubscriptionAdopter;
import dev.dunlin.subscription.plan.NewItem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a checked row into the subscription to adopt, and asks what it would bill next. */
final class RowAdoptions {
  private final RowImporter use;
  private final RowImporter.Session session;

  RowAdoptions(RowImporter use, RowImporter.Session session) {
    this.use = use;
    this.session = session;
  }

  Adoption of(RowOutcome outcome, SubscriptionPart part, @Nullable ApprovedCoupon approved) {
    RowPeriods.Position position = requireNonNull(outcome.position);
    List<NewItem> items = new ArrayList<>();
    for (int i = 0; i < outcome.priceIds.size(); i++) {
      items.add(new NewItem(outcome.priceIds.get(i), part.items().get(i).quantity()));
    }
    Integer cyclesLeft = part.remainingCycles();
    if (part.totalCycles() != null && cyclesLeft == null) {
      throw outcome.row.invalid(
          ImportField.TOTAL_CYCLES,
          "A fixed term also needs remaining_billing_cycles, which counts the running one.");
    }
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
            part.totalCycles(),
            cyclesLeft,
            part.autoRenew()),
        part.terms(),
        approved,
        session.terms().taxRateIds(outcome.row),
        part.description(),
        part.metadata());
  }

  SubscriptionAdopter.@Nullable NextInvoice nextInvoice(
      RowOutcome outcome, Adoption adoption, BillablePrices billablePrices) {
    try {
      return use.subscriptions
          .check(adoption, outcome.customer == null ? null : outcome.customer.id, billablePrices)
          .orElse(null);
    } catch (Refusal refused) {
      throw new InvalidRowException(
          outcome.prices.get(0).item().column(), String.valueOf(refused.getMessage()));
    } catch (AmountTooLarge overflow) {
      throw outcome.row.invalid(
          ImportField.QUANTITY,
          "A period would cost more than the limit of " + Atoms.MAX + " atoms.");
    }
  }
}
