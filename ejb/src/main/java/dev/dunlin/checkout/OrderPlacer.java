package dev.dunlin.checkout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.catalog.ProductService;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerDetails;
import dev.dunlin.customer.CustomerService;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.discount.coupon.PromotionCodeService;
import dev.dunlin.discount.coupon.PromotionCodeView;
import dev.dunlin.hosted.Breakdown;
import dev.dunlin.hosted.CardEntry;
import dev.dunlin.hosted.PaymentOptions;
import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.draft.SaleInvoices;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.NewMandate;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Processor;
import dev.dunlin.subscription.NewSubscription;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.creation.SubscriptionCreationService;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.tax.TaxRateService;
import dev.dunlin.tax.TaxRateStatus;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns an order into a subscription or an invoice, for real or to see what it comes to. */
@ApplicationScoped
public class OrderPlacer {
  /** The first invoice, and what the customer would be shown of it. */
  record Placed(Invoice invoice, CheckoutQuote quote) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject Binder binder;
  @Inject PriceService prices;
  @Inject ProductService products;
  @Inject TaxRateService taxRates;
  @Inject CustomerService customers;
  @Inject PaymentMethodService methods;
  @Inject CardEntry cards;
  @Inject MandateService mandates;
  @Inject PromotionCodeService codes;
  @Inject SubscriptionCreationService creator;
  @Inject SaleInvoices sales;
  @Inject InvoiceQueries invoices;
  @Inject UpcomingInvoices upcomingInvoices;

  /** Places the order in a transaction of its own, and rolls that back. Hold no lock. */
  CheckoutQuote quote(
      CallContext context,
      NewCheckoutSession request,
      @Nullable String customerId,
      @Nullable String code) {
    return transactions.call(
        context,
        () -> {
          UnitOfWork.current().discard();
          Customer buyer =
              entities.lock(
                  Customer.class,
                  customerId != null
                      ? customerId
                      : customers.create(binder.bind(Input.none(), CustomerDetails.class)).id(),
                  "customer_id");
          Optional.ofNullable(request.processorId())
              .ifPresent(id -> entities.get(Processor.class, id, "processor_id"));
          PaymentOptions options = cards.options(buyer.id(), request.processorId());
          if (!options.isEmpty()) {
            // Stands in for the card to come, without which an account may refuse the trial.
            methods.attach(
                buyer,
                new PaymentMethod.Vaulted(
                    requireNonNull(options.processorId()), "quote", "Quote", Ids.random(26)),
                true,
                null,
                Dispatch.INLINE);
          }
          CheckoutQuote quote = place(request, buyer, code, null).quote();
          if (options.isEmpty() && quote.needsCard()) {
            throw Refusal.invalid(
                "processor_id",
                "must name a processor that can take a card, unless the customer has a payment method");
          }
          return quote;
        });
  }

  /** A subscription's invoice is charged; another is not yet. */
  Placed place(
      NewCheckoutSession request,
      Customer locked,
      @Nullable String code,
      @Nullable MandateLimits limits) {
    Cart cart = Cart.of(request, this::forSale);
    BillablePrices billablePrices = prices.billable(cart.priceIds());
    if (cart.mode() == CheckoutMode.PAYMENT) {
      return placed(
          sales.issue(
              locked, cart.currency(), cart.lines(billablePrices), code, request.taxRateIds()),
          null);
    }
    Map<String, @Nullable Object> fields = new HashMap<>();
    fields.put("customer_id", locked.id());
    fields.put("items", cart.subscriptionItems());
    fields.put("trial_period_days", request.trialPeriodDays());
    fields.put("promotion_code", code);
    fields.put("tax_rate_ids", request.taxRateIds());
    fields.put("metadata", request.metadata());
    if (limits != null) {
      fields.put("mandate_id", mandate(locked, cart.currency(), limits));
    }
    SubscriptionView subscription =
        subscribe(binder.bind(new Input(Json.tree(fields), false), NewSubscription.class));
    return placed(
        entities.referred(Invoice.class, requireNonNull(subscription.latestInvoiceId())),
        renewal(subscription, billablePrices));
  }

  /** A code is accepted in any letter case, and shown as the merchant wrote it. */
  @Nullable String asDefined(@Nullable String typed) {
    return typed == null
        ? null
        : codes.list(null, typed, null, new PageRequest(1, null, null)).data().stream()
            .map(PromotionCodeView::code)
            .findFirst()
            .orElse(typed);
  }

  /** Whether the merchant still offers all that the order is made of. */
  boolean isForSale(NewCheckoutSession request) {
    return request.lineItems().stream()
            .map(CheckoutItem::priceId)
            .filter(Objects::nonNull)
            .map(prices::get)
            .allMatch(price -> price.active() && products.get(price.productId()).active())
        && requireNonNullElse(request.taxRateIds(), List.<String>of()).stream()
            .allMatch(id -> taxRates.get(id).status() != TaxRateStatus.INACTIVE);
  }

  private Cart.PriceTerms forSale(String priceId, String param) {
    Price price = prices.forSale(priceId, param);
    return new Cart.PriceTerms(price.currency(), price.interval() != null);
  }

  private SubscriptionView subscribe(NewSubscription request) {
    try {
      return creator.create(request);
    } catch (Refusal refusal) {
      String param = refusal.param();
      throw param != null && param.startsWith("items")
          ? new Refusal(
              refusal.kind(),
              refusal.code(),
              requireNonNull(refusal.getMessage()).replaceFirst("^items", "line_items"),
              "line_" + param)
          : refusal;
    }
  }

  private String mandate(Customer customer, CurrencyCode currency, MandateLimits limits) {
    return mandates
        .create(
            new NewMandate(
                customer.id(),
                currency,
                limits.capAmountAtom(),
                limits.budgetAtom(),
                limits.maxAmountAtom(),
                limits.expiresAt(),
                null))
        .id();
  }

  private CheckoutQuote.Renewal renewal(
      SubscriptionView subscription, BillablePrices billablePrices) {
    PricedPlan plan =
        PricedPlan.of(
            subscription.items(),
            billablePrices,
            subscription.currency(),
            new BillingInterval(
                subscription.billingInterval(), subscription.billingIntervalCount()));
    ZoneId zone = subscription.timeZone();
    Instant trialEnd = requireNonNullElse(subscription.trialEnd(), account.now());
    return new CheckoutQuote.Renewal(
        plan.interval().toString(),
        plan.listAtom(),
        upcomingInvoices.of(subscription.id()).totalAmountAtom(),
        ChronoUnit.DAYS.between(
            account.now().atZone(zone).toLocalDate(), trialEnd.atZone(zone).toLocalDate()),
        plan.usageTerms());
  }

  private Placed placed(Invoice invoice, CheckoutQuote.@Nullable Renewal renewal) {
    InvoiceView view = invoice.view();
    return new Placed(
        invoice,
        new CheckoutQuote(
            invoice.currency(),
            Breakdown.of(invoices.document(invoice.id())),
            InvoiceTotals.of(view.lines()),
            Breakdown.dueAtom(view),
            renewal));
  }
}
