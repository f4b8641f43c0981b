package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerDetails;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.RowPeriods;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.SubscriptionStatus;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Finds what a row refers to, and checks it, before anything of the row is stored. */
final class RowChecks {
  private final RowImporter use;
  private final RowImporter.Session session;

  RowChecks(RowImporter use, RowImporter.Session session) {
    this.use = use;
    this.session = session;
  }

  void identify(RowOutcome outcome) {
    outcome.customer = session.customers().find(outcome.row).orElse(null);
    outcome.prices = session.prices().choose(outcome.row);
  }

  /** Finds the subscription that the row is, if the account has it. */
  void match(RowOutcome outcome) {
    outcome.details = details(outcome.row);
    if (outcome.row.subscription() != null) {
      outcome.existingId = session.subscriptions().find(outcome).orElse(null);
    }
    if (outcome.existingId != null) {
      session.subscriptions().remember(outcome, outcome.existingId);
    }
  }

  void check(RowOutcome outcome, SimilarRowChecks similar) {
    ImportRow row = outcome.row;
    if (outcome.existingId != null) {
      return;
    }
    if (row.subscription() == null) {
      similar.refuseLookalike(outcome);
      return;
    }
    // An earlier row of the batch may have created its price by now.
    outcome.prices = session.prices().choose(row);
    KnownPrices.Choice first = outcome.prices.get(0);
    Set<Object> seen = new HashSet<>();
    for (KnownPrices.Choice price : outcome.prices) {
      if (!price.currency().equals(first.currency())
          || !price.interval().equals(first.interval())) {
        throw new InvalidRowException(
            price.item().column(),
            "A subscription's prices must have the same currency and interval.");
      }
      if (!seen.add(price.identity())) {
        throw new InvalidRowException(
            price.item().column(),
            "The price is on the subscription twice. Give it once, with a larger quantity.");
      }
    }
    RowPeriods.Position position =
        RowPeriods.of(row, first.interval(), session.options(), session.now());
    outcome.position = position;
    if (position.status() == SubscriptionStatus.CANCELLED) {
      row.warnings().clear();
      outcome.skip("It has ended since the file was made.");
      return;
    }
    similar.refuseLookalike(outcome);
    outcome.terms = session.terms().choose(outcome);
  }

  /** An import changes no customer, so what the row says of their tax and coupon may not hold. */
  void warnOfCustomersTerms(ImportRow row, Customer customer) {
    if (row.customer().get("tax_exempt") != null && customer.taxExempt() == TaxExemption.NONE) {
      row.warn(
          ImportField.TAX_EXEMPT,
          "The customer exists already and is not exempt, so they will be taxed. Change that on the customer.");
    }
    String coupon = row.customer().coupon();
    if (coupon != null && !session.terms().isCoupon(coupon, customer.couponId())) {
      row.warn(
          ImportField.CUSTOMER_COUPON,
          "The customer exists already without this coupon. Give it to them before the renewal.");
    }
  }

  private CustomerDetails details(ImportRow row) {
    try {
      SubscriptionPart part = row.subscription();
      if (part != null) {
        use.binder.patch(
            new Input(Json.object(null).set("metadata", part.metadata()), false),
            CustomerDetails.class);
      }
      return use.binder.bind(new Input(row.customer().details(), false), CustomerDetails.class);
    } catch (Refusal refused) {
      String name =
          requireNonNullElse(refused.param(), "").replaceFirst("^address\\.|(?<=^metadata).*", "");
      ImportField field =
          Arrays.stream(ImportField.values())
              .filter(one -> Json.name(one).equals(name))
              .findFirst()
              .orElse(ImportField.CUSTOMER);
      throw row.invalid(field, String.valueOf(refused.getMessage()));
    }
  }
}
