package dev.dunlin.invoice.item;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.Price;
import dev.dunlin.customer.CustomerTermsChanged;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.discount.Discount;
import dev.dunlin.discount.DiscountScope;
import dev.dunlin.discount.Discounts;
import dev.dunlin.discount.coupon.Purchase;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceTerms;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.LineDiscount;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.tax.TaxRateService;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Changes the coupons and tax rates of drafts and invoice items, and prices the drafts again. */
@ApplicationScoped
public class DraftTerms {
  @Inject AccountEntities entities;
  @Inject Discounts discounts;
  @Inject TaxRateService taxRates;
  @Inject InvoicePricing pricing;
  @Inject EventLog events;

  /** A subscription's drafts follow its discount, and its tax rates if those have changed. */
  public void follow(String subscriptionId, PricingTerms before, PricingTerms after) {
    repriceDrafts(
        new Where().is("subscription_id", subscriptionId),
        terms -> {
          terms.inherit(after.discountId());
          if (!before.taxRateIds().equals(after.taxRateIds())) {
            terms.taxAt(after.taxRateIds());
          }
        });
  }

  void follow(
      @Observes @Priority(Interceptor.Priority.LIBRARY_AFTER) CustomerTermsChanged changed) {
    repriceDrafts(new Where().is("customer_id", changed.customer().id()), terms -> {});
  }

  /** Does nothing where the request repeats what the invoice has. */
  public void set(
      Invoice invoice,
      @Nullable String couponId,
      @Nullable String code,
      @Nullable List<String> rateIds) {
    InvoiceTerms terms = invoice.terms();
    boolean changesCoupon = code != null || !Objects.equals(couponId, terms.couponId());
    if (!changesCoupon && terms.taxRateIds().equals(requireNonNullElse(rateIds, List.of()))) {
      return;
    }
    invoice.requireDraft("have its coupon or tax rates changed");
    if (terms.isFrozen()) {
      throw Refusal.conflict(
          "invoice_prorated",
          "The draft's period has been prorated, which has fixed its discount and tax.");
    }
    terms.taxAt(taxRates.checked(rateIds, terms.taxRateIds()));
    if (changesCoupon) {
      discounts.remove(terms.discountId());
      terms.discountWith(
          discounts
              .approve(couponId, code, purchase(invoice))
              .map(approved -> attach(approved, invoice))
              .orElse(null));
    }
    try {
      pricing.reprice(invoice, invoice.lines());
    } catch (AmountTooLarge overflow) {
      throw Refusal.invalid(
          changesCoupon && rateIds == null ? "coupon_id" : "tax_rate_ids",
          "would take the invoice's total past " + Atoms.MAX);
    }
  }

  void set(InvoiceItem item, NewInvoiceItem request) {
    InvoiceLine line =
        item.line()
            .withOwnRates(
                request.taxRateIds() == null
                    ? null
                    : taxRates.checked(request.taxRateIds(), List.of()));
    ApprovedCoupon approved =
        discounts
            .approve(
                request.couponId(),
                null,
                new Purchase(item.customerId(), item.currency(), null, null))
            .orElse(null);
    if (approved == null) {
      item.replaceLine(line);
      return;
    }
    if (line.amountAtom() <= 0) {
      throw Refusal.invalid("coupon_id", "needs a positive amount_atom");
    }
    if (!approved.coupon().value().isFor(null)) {
      throw Refusal.invalid(
          "coupon_id", "is for certain products, and an invoice item is for none");
    }
    Discount own = discounts.attach(approved, item.customerId(), DiscountScope.LINE, item.id());
    item.replaceLine(line.discounted(pricing.applied(own).discount(), 0));
  }

  /** For a draft that is deleted or voided. */
  public void drop(Invoice invoice) {
    discounts.remove(invoice.terms().discountId());
  }

  void drop(InvoiceItem item) {
    LineDiscount discount = item.line().discount();
    if (discount != null && discount.scope() == DiscountScope.LINE) {
      discounts.remove(discount.discountId());
    }
  }

  /** An empty draft takes the currency of an amount off. */
  private Discount attach(ApprovedCoupon approved, Invoice draft) {
    Optional.ofNullable(approved.coupon().value().currency()).ifPresent(draft::accepts);
    return discounts.attach(approved, draft.customerId(), DiscountScope.INVOICE, draft.id());
  }

  private Purchase purchase(Invoice draft) {
    InvoiceView view = draft.view();
    return new Purchase(
        draft.customerId(),
        view.currency(),
        view.subtotalAmountAtom(),
        view.lines().stream()
            .map(InvoiceLine::priceId)
            .filter(Objects::nonNull)
            .map(id -> entities.referred(Price.class, id).productId())
            .toList());
  }

  private void repriceDrafts(Where owned, Consumer<InvoiceTerms> change) {
    for (Invoice draft :
        entities.list(Invoice.class, owned.and("status = 'DRAFT' and not pricing_fixed"))) {
      InvoiceView before = draft.view();
      change.accept(draft.terms());
      pricing.reprice(draft, before.lines());
      events.changedIfDifferent(EventType.INVOICE_UPDATED, before, draft.view());
    }
  }
}
