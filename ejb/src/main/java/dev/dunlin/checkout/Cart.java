package dev.dunlin.checkout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.plan.NewItem;
import java.util.List;
import java.util.Objects;

/** A session's items, checked against the catalog. */
record Cart(CheckoutMode mode, CurrencyCode currency, List<CheckoutItem> items) {

  /** What decides whether a price can be in a cart. */
  record PriceTerms(CurrencyCode currency, boolean recurs) {}

  /** Finds a price that is for sale, or refuses the parameter that named it. */
  @FunctionalInterface
  interface Catalog {
    PriceTerms forSale(String priceId, String param);
  }

  static Cart of(NewCheckoutSession request, Catalog catalog) {
    CurrencyCode currency = request.currency();
    boolean recurs = false;
    List<CheckoutItem> items = request.lineItems();
    for (int i = 0; i < items.size(); i++) {
      String param = "line_items[" + i + "].";
      CheckoutItem item = items.get(i);
      checkShape(item, param);
      if (item.priceId() != null) {
        PriceTerms price = catalog.forSale(item.priceId(), param + "price_id");
        currency = requireNonNullElse(currency, price.currency());
        if (!price.currency().equals(currency)) {
          throw Refusal.invalid(
              param + "price_id",
              "has the currency " + price.currency() + ", but the session is in " + currency);
        }
        recurs |= price.recurs();
      }
    }
    if (currency == null) {
      throw Refusal.missing("currency");
    }
    CheckoutMode mode = recurs ? CheckoutMode.SUBSCRIPTION : CheckoutMode.PAYMENT;
    checkMode(request, mode);
    return new Cart(mode, currency, items);
  }

  List<String> priceIds() {
    return items.stream().map(CheckoutItem::priceId).filter(Objects::nonNull).toList();
  }

  /** Of a one-time payment, at list price. */
  List<InvoiceLine> lines(BillablePrices prices) {
    return items.stream().map(item -> line(item, prices)).toList();
  }

  List<NewItem> subscriptionItems() {
    return items.stream()
        .map(item -> new NewItem(requireNonNull(item.priceId()), item.quantity()))
        .toList();
  }

  private static InvoiceLine line(CheckoutItem item, BillablePrices prices) {
    BillablePrice billablePrice = item.priceId() == null ? null : prices.of(item.priceId());
    return new InvoiceLine(
        InvoiceLine.newId(),
        billablePrice == null ? requireNonNull(item.description()) : billablePrice.productName(),
        billablePrice == null
            ? Atoms.times(requireNonNull(item.amountAtom()), item.count())
            : billablePrice.amountFor(item.count()),
        item.count(),
        billablePrice == null ? item.amountAtom() : billablePrice.unitAmountAtom(),
        item.priceId(),
        null,
        null,
        null,
        null,
        false,
        null);
  }

  private static void checkShape(CheckoutItem item, String param) {
    if (item.priceId() != null && (item.amountAtom() != null || item.description() != null)) {
      throw Refusal.invalid(
          param + "price_id", "cannot be combined with amount_atom or description");
    }
    if (item.priceId() == null && item.amountAtom() == null) {
      throw Refusal.invalid(param + "price_id", "or amount_atom is required");
    }
    if (item.priceId() == null && (item.description() == null || item.description().isBlank())) {
      throw Refusal.missing(param + "description");
    }
  }

  private static void checkMode(NewCheckoutSession request, CheckoutMode mode) {
    if (request.mode() != null && request.mode() != mode) {
      throw Refusal.invalid("mode", "must agree with the prices, which make it " + Json.name(mode));
    }
    if (mode == CheckoutMode.PAYMENT
        && (request.trialPeriodDays() != null || request.mandate() != null)) {
      throw Refusal.invalid(
          request.mandate() == null ? "trial_period_days" : "mandate", "needs a recurring price");
    }
    for (int i = 0; mode == CheckoutMode.SUBSCRIPTION && i < request.lineItems().size(); i++) {
      if (request.lineItems().get(i).priceId() == null) {
        throw Refusal.invalid(
            "line_items[" + i + "].amount_atom",
            "is for one-time payments; a subscription's items need prices");
      }
    }
  }
}
