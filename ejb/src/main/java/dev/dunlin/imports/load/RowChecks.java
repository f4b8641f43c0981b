package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.CustomerDetails;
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
    outcome.prices = session.prices().foresee(outcome.row);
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
  void warnOfCustomersTerms(ImportRow row, CustomerTerms customer) {
    boolean saysExempt = row.customer().get("tax_exempt") != null;
    if (saysExempt && !customer.isExempt()) {
      row.warn(
          ImportField.TAX_EXEMPT,
          "The customer exists already and is not exempt, so they will be taxed. Change that on the customer.");
    } else if (!saysExempt && customer.isExempt() && row.header().has(ImportField.TAX_EXEMPT)) {
      row.warn(
          ImportField.TAX_EXEMPT,
          "The customer exists already and is exempt, so they will not be taxed. Change that on the customer.");
    }
    String coupon = row.customer().coupon();
    if (coupon != null && !session.terms().isCoupon(coupon, customer.couponId())) {
      row.warn(
          ImportField.CUSTOMER_COUPON,
          "The customer exists already without this coupon. Give it to them before the renewal.");
    }
    ImportField column =
        row.subscription() == null ? ImportField.COUPON : ImportField.CUSTOMER_COUPON;
    if (coupon == null && customer.couponId() != null && row.header().has(column)) {
      row.warn(
          column,
          "The customer exists already with a coupon, which they keep. Change that on the customer.");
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
