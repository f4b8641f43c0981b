package dev.dunlin.subscription.creation;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.invoice.collection.InvoiceCollector;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.Cancellation;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.NewSubscription;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.change.BillingResult;
import dev.dunlin.subscription.change.BookedChanges;
import dev.dunlin.subscription.change.ReviewedChanges;
import dev.dunlin.subscription.change.SubscriptionMandates;
import dev.dunlin.subscription.change.SubscriptionPricing;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.subscription.metered.MeteredItems;
import dev.dunlin.subscription.plan.FixedTerm;
import dev.dunlin.subscription.plan.NewSchedule;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.PlanChecks;
import dev.dunlin.subscription.plan.Schedule;
import dev.dunlin.subscription.plan.TrialBlock;
import dev.dunlin.subscription.preview.Confirmation;
import dev.dunlin.subscription.preview.Previewable;
import dev.dunlin.subscription.preview.Review;
import dev.dunlin.subscription.renewal.SubscriptionLifecycle;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Creates a subscription, and unless it starts later, bills its first period. */
@Stateless
@TransactionAttribute(MANDATORY)
public class SubscriptionCreationService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject PaymentMethodService methods;
  @Inject PlanChecks checks;
  @Inject TrialCardService trialCards;
  @Inject MeteredItems metered;
  @Inject SubscriptionMandates mandates;
  @Inject InvoiceCollector collector;
  @Inject SubscriptionPricing pricing;
  @Inject SubscriptionLifecycle lifecycle;
  @Inject SubscriptionInvoices invoices;
  @Inject InvoiceDrafts drafts;
  @Inject ReviewedChanges reviewed;
  @Inject BookedChanges bookings;
  @Inject UpcomingInvoices upcomingInvoices;
  @Inject EventLog events;

  public SubscriptionView create(NewSubscription request) {
    return (SubscriptionView) create(request, Confirmation.NONE);
  }

  /** Nothing came before it, so its fingerprint covers only what it does. */
  public ChangeAnswer create(NewSubscription request, Previewable confirmation) {
    Customer customer = entities.lock(Customer.class, request.customerId(), "customer_id");
    Subscription subscription = entities.add(build(customer, request));
    boolean startsNow = !subscription.cycle().period().start().isAfter(account.now());
    Invoice first =
        startsNow ? lifecycle.start(subscription, invoices.inputs(List.of(subscription))) : null;
    SubscriptionView created = events.created(EventType.SUBSCRIPTION_CREATED, subscription.view());
    if (created.trialBlockedReason() != null) {
      events.changed(
          EventType.SUBSCRIPTION_TRIAL_BLOCKED,
          created,
          created,
          Map.of("reason", created.trialBlockedReason()));
    }
    if (first == null) {
      upcomingInvoices.planNotice(subscription);
    } else {
      drafts.issue(first, Dispatch.INLINE);
      if (subscription.terms().isMerchantDriven() && first.due() > 0) {
        collector.collect(List.of(first), Dispatch.INLINE);
      }
    }
    BillingResult billed = first == null ? BillingResult.NONE : BillingResult.of(first);
    return reviewed.end(
        new Review(subscription, confirmation, account.now(), ""),
        subscription.startAt(),
        billed,
        () -> billed);
  }

  private Subscription build(Customer customer, NewSubscription request) {
    Schedule phases = phases(request);
    PlanChecks.Opening opening =
        phases == null
            ? checks.opening(requireNonNull(request.items()), "items")
            : new PlanChecks.Opening(phases.phases().get(0).plan().asked(), List.of());
    Plan plan = opening.plan();
    CurrencyCode currency = checks.currencyOf(plan);
    checkAgrees("currency", request.currency(), currency);
    checkAgrees("billing_interval", request.billingInterval(), plan.billingInterval());
    checkAgrees(
        "billing_interval_count", request.billingIntervalCount(), plan.billingIntervalCount());
    String methodId = request.defaultPaymentMethodId();
    if (methodId != null) {
      methods.ownedBy(customer.id(), methodId, "default_payment_method_id");
    }
    FixedTerm term = term(request);
    ZoneId zone = requireNonNullElse(customer.timeZone(), account.settings().timeZone());
    SubscriptionPricing.Choice coupon = pricing.choose(customer, request, plan, currency);
    StartDates asked = StartDates.of(request, account.now(), zone, coupon.trialDays());
    TrialBlock block = asked.trialEnd() == null ? null : trialCards.claim(customer, methodId);
    StartDates dates = block == null ? asked : asked.withoutTrial();
    Subscription subscription =
        new Subscription(
            account.stamp(),
            customer.id(),
            currency,
            plan.items(),
            dates.cycle(zone, plan.interval()),
            block);
    subscription.replan(
        none ->
            none.withTrial(dates.trial())
                .withTerm(term)
                .withPhases(phases)
                .withCancellation(
                    Boolean.TRUE.equals(request.cancelAtPeriodEnd())
                        ? Cancellation.atPeriodEnd(null)
                        : null));
    subscription.collectBy(PaymentTerms.of(request.collectionMethod(), request.netD(), methodId));
    subscription.describe(request.description(), request.metadata());
    subscription.chargeOnce(opening.setupFees());
    bookings.deriveMoves(subscription);
    metered.requireUnbilled(
        subscription, subscription.itemsOfAllPlans(), phases == null ? "items" : "schedule");
    Optional.ofNullable(request.mandateId()).ifPresent(id -> mandates.attach(subscription, id));
    pricing.begin(subscription, coupon, request.taxRateIds());
    return subscription;
  }

  private @Nullable Schedule phases(NewSubscription request) {
    NewSchedule schedule = request.schedule();
    if (schedule == null && request.items() == null) {
      throw Refusal.missing("items");
    }
    if (schedule != null && request.items() != null) {
      throw Refusal.invalid(
          "schedule", "cannot be combined with items; its first phase gives them");
    }
    return schedule == null
        ? null
        : schedule.checked(checks, "schedule.", null, 0).after(0, List.of());
  }

  private static @Nullable FixedTerm term(NewSubscription request) {
    Integer total = request.totalBillingCycles();
    boolean autoRenew = Boolean.TRUE.equals(request.contractAutoRenew());
    if (total == null && autoRenew) {
      throw Refusal.invalid("contract_auto_renew", "needs total_billing_cycles");
    }
    return total == null ? null : new FixedTerm(total, autoRenew, total);
  }

  private static void checkAgrees(String param, @Nullable Object given, Object ofPrices) {
    if (given != null && !given.equals(ofPrices)) {
      throw Refusal.invalid(
          param, "must agree with the prices, which have " + Json.write(ofPrices));
    }
  }
}
