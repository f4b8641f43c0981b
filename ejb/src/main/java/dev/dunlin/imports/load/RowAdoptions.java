package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.imports.load.KnownPrices.Choice;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.RowPeriods;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.adoption.Adoption;
import dev.dunlin.subscription.adoption.SubscriptionAdopter;
import dev.dunlin.subscription.plan.NewItem;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks that a row can be billed as it says, and turns it into the subscription to adopt. */
final class RowAdoptions {
  private final RowImporter use;
  private final KnownTerms known;

  RowAdoptions(RowImporter use, KnownTerms known) {
    this.use = use;
    this.known = known;
  }

  /** Refuses what could not be billed, though its prices, coupon and rate may not exist yet. */
  void check(RowOutcome outcome, CustomerTerms customer) {
    RowTerms terms = outcome.terms;
    requireStatedTax(outcome);
    requireStatedTotal(
        outcome,
        customer,
        asRowError(outcome, () -> known.periodTotal(outcome.prices, terms, customer)));
    boolean createsSome =
        terms.lacksCoupon()
            || terms.lacksRate()
            || outcome.prices.stream().anyMatch(price -> price.id() == null);
    // An import creates no metered price, so those can be tried by themselves.
    List<Choice> metered =
        outcome.prices.stream().filter(price -> price.billable().isMetered()).toList();
    if (createsSome && !metered.isEmpty()) {
      nextInvoice(outcome, of(outcome, metered, RowTerms.NONE));
    }
  }

  /** Once its prices, coupon and rate exist. */
  Adoption of(RowOutcome outcome) {
    return of(outcome, outcome.prices, outcome.terms);
  }

  private static Adoption of(RowOutcome outcome, List<Choice> prices, RowTerms terms) {
    SubscriptionPart part = requireNonNull(outcome.row.subscription());
    RowPeriods.Position position = requireNonNull(outcome.position);
    ImportRow.Term term = part.term();
    return new Adoption(
        prices.stream()
            .map(price -> new NewItem(requireNonNull(price.id()), price.item().quantity()))
            .toList(),
        prices.get(0).currency(),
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
        terms.approved(),
        terms.rateIds(),
        part.description(),
        part.metadata());
  }

  SubscriptionAdopter.@Nullable NextInvoice nextInvoice(RowOutcome outcome, Adoption adoption) {
    String customerId = outcome.customer == null ? null : outcome.customer.id;
    return asRowError(
            outcome, () -> use.subscriptions.check(adoption, customerId, billable(outcome)))
        .orElse(null);
  }

  /** Returns the subscription's id. */
  String adopt(
      RowOutcome outcome, Adoption adoption, String customerId, @Nullable String methodId) {
    return use.subscriptions.adopt(adoption, customerId, methodId, billable(outcome));
  }

  private static BillablePrices billable(RowOutcome outcome) {
    return new BillablePrices(
        outcome.prices.stream()
            .filter(price -> price.id() != null)
            .map(Choice::billable)
            .collect(Collectors.toMap(BillablePrice::priceId, price -> price)));
  }

  private static <T> T asRowError(RowOutcome outcome, Supplier<T> calculation) {
    Choice first = outcome.prices.get(0);
    try {
      return calculation.get();
    } catch (Refusal refused) {
      throw new InvalidRowException(first.item().column(), String.valueOf(refused.getMessage()));
    } catch (AmountTooLarge overflow) {
      throw outcome.row.invalid(
          ImportField.QUANTITY,
          "A period would cost more than the limit of " + first.currency().format(Atoms.MAX) + ".");
    }
  }

  /** Whether a price includes tax matters only with a rate that would be added to it. */
  private static void requireStatedTax(RowOutcome outcome) {
    boolean addsTax = outcome.terms.rates().stream().anyMatch(rate -> !rate.inclusive());
    for (Choice price : outcome.prices) {
      if (addsTax && price.differsInTax()) {
        throw outcome.row.invalid(
            ImportField.TAX_INCLUSIVE,
            "The price %s %s, but this row says otherwise. Correct the row, or give its price an id of its own."
                .formatted(
                    InvalidRowException.quote(requireNonNull(price.item().priceId())),
                    price.taxWords()));
      }
    }
  }

  private static void requireStatedTotal(RowOutcome outcome, CustomerTerms customer, long own) {
    Long stated = requireNonNull(outcome.row.subscription()).stated().totalAtom();
    if (stated != null && own != stated) {
      CurrencyCode currency = outcome.prices.get(0).currency();
      throw outcome.row.invalid(
          ImportField.TOTAL,
          "The total is %s, but the row's items, discount and tax come to %s%s. Correct the row, or leave this column out."
              .formatted(currency.format(stated), currency.format(own), customer.words()));
    }
  }
}
