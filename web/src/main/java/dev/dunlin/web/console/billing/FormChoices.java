package dev.dunlin.web.console.billing;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.PriceService;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.ProductService;
import dev.dunlin.catalog.ProductView;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.discount.coupon.CouponService;
import dev.dunlin.discount.coupon.CouponStatus;
import dev.dunlin.discount.coupon.CouponView;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.tax.TaxRateService;
import dev.dunlin.tax.TaxRateStatus;
import dev.dunlin.usage.MeterService;
import dev.dunlin.usage.MeterView;
import dev.dunlin.web.console.kit.Form;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of forms: what is for sale, and the ways a customer can pay. */
@ApplicationScoped
public class FormChoices {
  private static final int MOST_OPTIONS = 1000;

  @Inject PriceService prices;
  @Inject ProductService products;
  @Inject MeterService meters;
  @Inject CouponService coupons;
  @Inject TaxRateService taxRates;
  @Inject PaymentMethodService methods;

  public Map<String, String> prices(Predicate<PriceView> suits) {
    Map<String, String> names = products();
    return sorted(
        all(page -> prices.list(null, true, page))
            .filter(price -> names.containsKey(price.productId()))
            .filter(suits),
        price -> PriceWords.label(requireNonNull(names.get(price.productId())), price));
  }

  public Map<String, String> products() {
    return sorted(all(page -> products.list(true, page)), ProductView::name);
  }

  public Map<String, String> meters() {
    return sorted(all(meters::list), MeterView::name);
  }

  public Map<String, String> methods(String customerId) {
    return Form.options(
        methods.list(customerId, BillingBlocks.MANY).data(),
        PaymentMethodView::id,
        PaymentMethodView::label);
  }

  /** Adds the field, if there is a coupon to choose or to take away. */
  public Form addCoupon(Form form, @Nullable String presentId, NamedLinks.Named names) {
    Map<String, String> options =
        sorted(all(page -> coupons.list(CouponStatus.ACTIVE, page)), CouponView::name);
    if (presentId != null) {
      options.put(presentId, names.text(presentId));
    }
    return options.isEmpty()
        ? form
        : form.select("coupon_id", "Coupon", options).placeholder("None");
  }

  /** Adds the field, if there is a rate to choose or to take away. */
  public Form addTaxRates(Form form, List<String> presentIds, NamedLinks.Named names) {
    Map<String, String> options =
        sorted(
            all(page -> taxRates.list(TaxRateStatus.ACTIVE, page)),
            rate -> rate.name() + " " + rate.percent().toPlainString() + "%");
    presentIds.forEach(id -> options.putIfAbsent(id, names.text(id)));
    return options.isEmpty() ? form : form.checkboxes("tax_rate_ids", "Tax rates", options);
  }

  /** The fields of something new that is discounted and taxed. */
  public Form addTerms(Form form) {
    NamedLinks.Named none = new NamedLinks.Named(Map.of());
    return addTaxRates(addCoupon(form, null, none), List.of(), none);
  }

  /** Typed, with the catalogue's currencies suggested and its commonest filled in. */
  public Form addCurrency(Form form) {
    List<String> used =
        prices.list(null, true, BillingBlocks.MANY).data().stream()
            .map(price -> price.currency().code())
            .toList();
    return form.text("currency", "Currency", Form.options(used, code -> code, code -> ""))
        .value(
            used.stream()
                .max(Comparator.comparingInt(code -> Collections.frequency(used, code)))
                .orElse("USD"))
        .half();
  }

  /** The fields that say how invoices are paid. */
  public Form addCollection(Form form, boolean offersMerchantDriven) {
    Map<String, String> options =
        Form.options(
            "charge_automatically", "Charge automatically: with a saved payment method",
            "send_invoice", "Send an invoice: the customer pays it by its due date");
    if (offersMerchantDriven) {
      options.put(
          "merchant_driven", "On request: invoiced, and charged only when your server asks");
    }
    return form.radios("collection_method", "Collection", options)
        .number("net_d", "Days until due")
        .placeholder("30")
        .onlyIf("collection_method", "send_invoice");
  }

  private static <T extends ApiObject> Map<String, String> sorted(
      Stream<T> all, Function<T, String> label) {
    return Form.options(
        all.map(one -> Map.entry(one.id(), label.apply(one)))
            .sorted(Map.Entry.comparingByValue(String.CASE_INSENSITIVE_ORDER))
            .toList(),
        Map.Entry::getKey,
        Map.Entry::getValue);
  }

  /** A page at a time, since only the labels are kept. */
  private static <T extends ApiObject> Stream<T> all(Function<PageRequest, Page<T>> list) {
    return Stream.iterate(
            Optional.of(list.apply(BillingBlocks.MANY)),
            Optional::isPresent,
            last ->
                last.filter(Page::hasMore)
                    .map(page -> page.data().get(page.data().size() - 1).id())
                    .map(after -> list.apply(new PageRequest(PageRequest.MAX_LIMIT, after, null))))
        .flatMap(page -> page.orElseThrow().data().stream())
        .limit(MOST_OPTIONS);
  }
}
