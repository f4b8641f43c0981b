package dev.dunlin.invoice.pricing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.Price;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.discount.Discount;
import dev.dunlin.discount.DiscountPeriod;
import dev.dunlin.discount.DiscountScope;
import dev.dunlin.discount.Redemptions;
import dev.dunlin.discount.coupon.Coupon;
import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.discount.coupon.DiscountType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.InvoiceTerms;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.invoice.line.AppliedDiscount;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.line.LineDiscount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.tax.TaxAmount;
import dev.dunlin.tax.TaxRate;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the discounts and the tax rates that lines get, and hands them to the calculator. It spends
 * nothing, so a draft's discount is an estimate until {@link DiscountRedeemer} has fixed it.
 */
@ApplicationScoped
public class InvoicePricing {
  @Inject AccountEntities entities;
  @Inject Redemptions redemptions;

  /** What an invoice's lines would be, after the drafts that will be finalized before it. */
  public List<InvoiceLine> preview(
      InvoiceSpec spec, List<InvoiceLine> lines, List<Invoice> draftsAhead) {
    Customer customer = entities.referred(Customer.class, spec.customerId());
    Predicate<Discount> applies =
        discount ->
            redemptions.applies(
                discount,
                requireNonNull(spec.currency()),
                occasion(spec.reason(), spec.period()),
                usesOf(discount, draftsAhead));
    return price(
        lines,
        first(applies, spec.pricing().discountId(), customer.discountId()).map(this::applied),
        applies,
        spec.pricing().taxRateIds(),
        customer.taxExempt());
  }

  /** What lines would come to under a coupon that is not attached, as on a checkout page. */
  public List<InvoiceLine> quote(
      List<InvoiceLine> lines,
      @Nullable String couponId,
      List<String> taxRateIds,
      TaxExemption exemption) {
    Optional<AppliedDiscount> applied =
        Optional.ofNullable(couponId)
            .map(id -> entities.referred(Coupon.class, id))
            .filter(coupon -> coupon.value().type() != DiscountType.TRIAL_EXTENSION)
            .map(
                coupon ->
                    new AppliedDiscount(
                        new LineDiscount(
                            coupon.id(), coupon.id(), coupon.name(), DiscountScope.INVOICE),
                        coupon.value()));
    return price(lines, applied, discount -> false, taxRateIds, exemption);
  }

  /** Gives a draft these lines, under its terms as they are now. */
  public void reprice(Invoice draft, List<InvoiceLine> lines) {
    draft.requireDraft("have its lines changed");
    draft.replaceLines(priced(draft, lines));
  }

  /**
   * Fixes the terms of a change's prorations. Its charges get the discount that is running. Of an
   * amount off, which is for a whole period, they get what the credits have taken back.
   */
  public List<InvoiceLine> priceProrations(
      InvoiceSpec spec, List<InvoiceLine> lines, long discountTakenBack) {
    Customer customer = entities.referred(Customer.class, spec.customerId());
    DiscountPeriod discountPeriod = new DiscountPeriod(spec.period(), false);
    Predicate<Discount> applies =
        discount ->
            redemptions.applies(
                discount, requireNonNull(spec.currency()), discountPeriod, List.of());
    Optional<AppliedDiscount> running =
        first(applies, spec.pricing().discountId(), customer.discountId())
            .filter(redemptions::reachesProrations)
            .map(this::applied)
            .map(
                applied ->
                    new AppliedDiscount(
                        applied.discount(), applied.value().atMost(discountTakenBack)));
    List<InvoiceLine> stated =
        lines.stream()
            .map(line -> line.fixedTerms() ? line : line.settledUnder(customer.taxExempt()))
            .toList();
    return price(stated, running, applies, spec.pricing().taxRateIds(), customer.taxExempt())
        .stream()
        .map(InvoiceLine::fixed)
        .toList();
  }

  /**
   * The status that a draft with these lines states. It is the customer's, unless the draft holds
   * only adjustments whose tax is settled already.
   */
  public TaxExemption taxStatusOf(Invoice draft, List<InvoiceLine> lines) {
    if (!draft.reason().opensPeriod() && lines.stream().allMatch(InvoiceLine::fixedTerms)) {
      for (InvoiceLine line : lines) {
        TaxExemption required = line.requiredStatus();
        if (required != null) {
          return required;
        }
      }
    }
    return entities.referred(Customer.class, draft.customerId()).taxExempt();
  }

  /** Loads what pricing a batch needs, in no query where nothing is discounted or taxed. */
  public void load(Collection<PricingTerms> terms, Collection<String> customerIds) {
    redemptions.load(
        Stream.concat(
                terms.stream().map(PricingTerms::discountId),
                customerIds.stream().map(id -> entities.referred(Customer.class, id).discountId()))
            .filter(Objects::nonNull)
            .toList());
  }

  /** In one query, for drafts that are priced again. */
  void loadPrices(Collection<Invoice> drafts) {
    entities.all(
        Price.class,
        drafts.stream()
            .flatMap(draft -> draft.lines().stream())
            .map(InvoiceLine::priceId)
            .filter(Objects::nonNull)
            .distinct()
            .toList());
  }

  private List<InvoiceLine> priced(Invoice draft, List<InvoiceLine> lines) {
    InvoiceTerms terms = draft.terms();
    Customer customer = entities.referred(Customer.class, draft.customerId());
    if (!terms.isFrozen()) {
      terms.exempt(taxStatusOf(draft, lines));
    }
    Predicate<Discount> applies =
        discount ->
            !lines.isEmpty()
                && !terms.isFrozen()
                && redemptions.applies(discount, draft.currency(), occasion(draft), List.of());
    return price(
        lines,
        first(applies, terms.discountId(), terms.subscriptionDiscountId(), customer.discountId())
            .map(this::applied),
        applies,
        terms.taxRateIds(),
        terms.exemption());
  }

  public AppliedDiscount applied(Discount discount) {
    Coupon coupon = redemptions.couponOf(discount);
    return new AppliedDiscount(
        new LineDiscount(discount.id(), coupon.id(), coupon.name(), discount.scope()),
        coupon.value());
  }

  static DiscountPeriod occasion(Invoice invoice) {
    return occasion(invoice.reason(), invoice.period());
  }

  private static DiscountPeriod occasion(BillingReason reason, TimeRange period) {
    return new DiscountPeriod(period, reason.opensPeriod() || reason == BillingReason.MANUAL);
  }

  private List<InvoiceLine> price(
      List<InvoiceLine> lines,
      Optional<AppliedDiscount> general,
      Predicate<Discount> applies,
      List<String> rateIds,
      TaxExemption exemption) {
    if (general.isEmpty() && rateIds.isEmpty() && lines.stream().allMatch(InvoiceLine::isPlain)) {
      return lines;
    }
    return InvoiceTotals.price(
        lines,
        line ->
            ownDiscount(line, applies)
                .or(() -> general.filter(applied -> isFor(applied.value(), line))),
        line -> exemption == TaxExemption.NONE ? rates(line, rateIds) : List.of());
  }

  private Optional<AppliedDiscount> ownDiscount(InvoiceLine line, Predicate<Discount> applies) {
    LineDiscount own = line.discount();
    return own == null || own.scope() != DiscountScope.LINE
        ? Optional.empty()
        : first(applies, own.discountId()).map(this::applied);
  }

  private boolean isFor(CouponValue value, InvoiceLine line) {
    return value.productIds().isEmpty()
        || value.isFor(priceOf(line).map(Price::productId).orElse(null));
  }

  private List<TaxAmount> rates(InvoiceLine line, List<String> ofInvoice) {
    return requireNonNullElse(line.taxRateIds(), ofInvoice).stream()
        .map(
            id ->
                entities
                    .referred(TaxRate.class, id)
                    .onLine(priceOf(line).filter(Price::isTaxInclusive).isPresent()))
        .toList();
  }

  private Optional<Price> priceOf(InvoiceLine line) {
    return Optional.ofNullable(line.priceId()).map(id -> entities.referred(Price.class, id));
  }

  private Optional<Discount> first(Predicate<Discount> applies, @Nullable String... discountIds) {
    return Arrays.stream(discountIds)
        .filter(Objects::nonNull)
        .map(id -> entities.referred(Discount.class, id))
        .filter(applies)
        .findFirst();
  }

  private static List<DiscountPeriod> usesOf(Discount discount, List<Invoice> drafts) {
    return drafts.stream()
        .filter(
            draft -> draft.customerId().equals(discount.customerId()) && !draft.terms().isFrozen())
        .filter(
            draft ->
                draft.lines().stream()
                    .anyMatch(
                        line ->
                            !line.fixedTerms()
                                && line.discount() != null
                                && line.discount().discountId().equals(discount.id())))
        .map(InvoicePricing::occasion)
        .toList();
  }
}
