package dev.dunlin.subscription.change;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.collection.ChangeInvoices;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.metered.MeteredBilling;
import dev.dunlin.subscription.metered.MeteredItems;
import dev.dunlin.subscription.plan.BookedPlan;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.plan.PlanChecks;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.preview.Previewable;
import dev.dunlin.subscription.preview.Review;
import dev.dunlin.subscription.preview.Reviews;
import dev.dunlin.subscription.proration.Prorations;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds, removes, swaps and resizes a subscription's items. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ItemChangeService {
  /** Whether the rest of the period is prorated, and when that is billed. */
  public enum ProrationBehavior {
    ALWAYS_INVOICE,
    CREATE_PRORATIONS,
    NONE
  }

  /** Whether a change applies although its charge fails. */
  public enum PaymentBehavior {
    ALLOW_UNPAID,
    ONLY_IF_PAID
  }

  /** With an id it changes or deletes that item; without one it adds an item. */
  public record ItemChange(
      @Nullable String id,
      @Nullable String priceId,
      @Min(1) @Max(SubscriptionItem.MAX_QUANTITY) @Nullable Long quantity,
      @Nullable Boolean deleted) {}

  /** The body of a change. Items that it does not name stay as they are. */
  public record ItemChanges(
      @NotNull @Size(min = 1, max = 2 * SubscriptionItem.MAX_ITEMS) List<@Valid ItemChange> items,
      @Nullable ProrationBehavior prorationBehavior,
      @Nullable PaymentBehavior paymentBehavior,
      @Nullable Boolean isPreview,
      @Size(max = LONGEST_FINGERPRINT) @Nullable String fingerprint)
      implements Previewable {}

  @Inject SubscriptionChanges changes;
  @Inject Reviews reviews;
  @Inject ReviewedChanges reviewed;
  @Inject PlanChecks checks;
  @Inject PriceService prices;
  @Inject MeteredItems metered;
  @Inject MeteredBilling usage;
  @Inject Prorations prorations;
  @Inject InvoiceItemService invoiceItems;
  @Inject SubscriptionInvoices invoices;
  @Inject InvoiceDrafts drafts;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject BookedChanges bookings;
  @Inject HeldChanges held;
  @Inject ChangeInvoices changeInvoices;

  public ChangeAnswer change(String id, ItemChanges request) {
    ProrationBehavior proration = prorationOf(request);
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.require(
        "have its items changed",
        SubscriptionStatus.SCHEDULED,
        SubscriptionStatus.TRIALING,
        SubscriptionStatus.ACTIVE,
        SubscriptionStatus.PAST_DUE,
        SubscriptionStatus.PAUSED);
    List<SubscriptionItem> after = apply(subscription, request.items());
    Review review = reviews.open(subscription, request, after);
    Instant at = review.at();
    List<InvoiceLine> lines =
        proration == ProrationBehavior.NONE
            ? List.of()
            : prorations.forItems(subscription, after, at);
    metered.requireUnbilled(subscription, after, "items");
    bookings.admit(subscription, after);
    if (request.paymentBehavior() == PaymentBehavior.ONLY_IF_PAID
        && Atoms.sum(lines, InvoiceLine::totalAmountAtom) > 0) {
      BillingResult charged = BillingResult.of(chargeFirst(subscription, after, lines, at));
      return reviewed.end(review, at, charged, () -> held.assumePaid(subscription, charged));
    }
    SubscriptionView before = subscription.view();
    usage.changeItems(subscription, at, after);
    subscription.replaceItems(after);
    invoiceItems.defer(subscription.customerId(), id, subscription.currency(), lines);
    // Nothing is invoiced during a pause, so its prorations wait for the next invoice.
    boolean invoicesNow =
        proration == ProrationBehavior.ALWAYS_INVOICE
            && !lines.isEmpty()
            && subscription.status() != SubscriptionStatus.PAUSED;
    List<Invoice> made =
        invoicesNow
            ? invoices.draftPending(
                subscription,
                BillingReason.SUBSCRIPTION_UPDATE,
                subscription.cycle().billed().from(at))
            : List.of();
    subscriptionEvents.updated(before, subscription);
    made.forEach(draft -> drafts.issue(draft, Dispatch.INLINE));
    return reviewed.end(review, new BillingResult(lines, made, 0));
  }

  private static ProrationBehavior prorationOf(ItemChanges request) {
    ProrationBehavior asked = request.prorationBehavior();
    if (request.paymentBehavior() != PaymentBehavior.ONLY_IF_PAID) {
      return requireNonNullElse(asked, ProrationBehavior.CREATE_PRORATIONS);
    }
    if (asked != null && asked != ProrationBehavior.ALWAYS_INVOICE) {
      throw Refusal.invalid(
          "payment_behavior", "can be only_if_paid only if proration_behavior is always_invoice");
    }
    return ProrationBehavior.ALWAYS_INVOICE;
  }

  /** The invoice takes no pending item, so that voiding it leaves those as they were. */
  private Invoice chargeFirst(
      Subscription subscription,
      List<SubscriptionItem> after,
      List<InvoiceLine> lines,
      Instant at) {
    if (!subscription.terms().isAutomatic()) {
      throw Refusal.invalid(
          "payment_behavior",
          "can be only_if_paid only if the subscription is charged automatically");
    }
    if (subscription.status() == SubscriptionStatus.PAUSED) {
      throw Refusal.wrongState("subscription", subscription.status(), "be charged for a change");
    }
    Invoice draft =
        drafts.draft(
            subscription.invoiceSpec(
                BillingReason.SUBSCRIPTION_UPDATE, subscription.cycle().billed().from(at)),
            lines,
            PendingItems.NONE);
    changeInvoices.chargeOnce(draft);
    BillingInterval interval = subscription.cycle().calendar().interval();
    BookedPlan plan = BookedPlan.exactly(new Plan(after, interval.unit(), interval.count()));
    held.charge(subscription, new PlanChange(plan, draft.id(), at, false), draft);
    return draft;
  }

  private List<SubscriptionItem> apply(Subscription subscription, List<ItemChange> requested) {
    Map<String, SubscriptionItem> result = new LinkedHashMap<>();
    subscription.items().forEach(item -> result.put(item.id(), item));
    Map<String, String> params = new HashMap<>();
    for (int i = 0; i < requested.size(); i++) {
      String param = "items[" + i + "]";
      ItemChange change = requested.get(i);
      SubscriptionItem item =
          change.id() == null
              ? added(change, param)
              : changed(result.get(change.id()), change, param);
      SubscriptionItem replaced = result.get(item.id());
      if (replaced == null || !replaced.priceId().equals(item.priceId())) {
        prices.forSale(item.priceId(), param + ".price_id");
      }
      if (params.put(item.id(), param) != null) {
        throw Refusal.invalid(param + ".id", "is named twice");
      }
      result.compute(
          item.id(), (itemId, old) -> Boolean.TRUE.equals(change.deleted()) ? null : item);
    }
    if (result.isEmpty() || result.size() > SubscriptionItem.MAX_ITEMS) {
      throw Refusal.invalid(
          "items",
          "must leave the subscription with 1 to " + SubscriptionItem.MAX_ITEMS + " items");
    }
    // Untouched items are checked first, so that a clash is blamed on the request's own entry.
    checks.check(
        result.values().stream()
            .sorted(Comparator.comparing(item -> params.containsKey(item.id())))
            .map(item -> new PlanChecks.Wanted(item, params.getOrDefault(item.id(), "items")))
            .toList(),
        subscription.currency(),
        subscription.cycle().calendar().interval());
    return List.copyOf(result.values());
  }

  private static SubscriptionItem added(ItemChange change, String param) {
    if (Boolean.TRUE.equals(change.deleted())) {
      throw Refusal.invalid(param + ".id", "is required to delete an item");
    }
    if (change.priceId() == null) {
      throw Refusal.invalid(
          param + ".price_id", "is required to add an item; give an id to change one");
    }
    return SubscriptionItem.of(change.priceId(), change.quantity());
  }

  private static SubscriptionItem changed(
      @Nullable SubscriptionItem item, ItemChange change, String param) {
    if (item == null) {
      throw Refusal.invalid(param + ".id", "is not an item of this subscription");
    }
    if (Boolean.TRUE.equals(change.deleted())
        && (change.priceId() != null || change.quantity() != null)) {
      throw Refusal.invalid(param + ".deleted", "cannot be combined with price_id or quantity");
    }
    return new SubscriptionItem(
        item.id(),
        requireNonNullElse(change.priceId(), item.priceId()),
        requireNonNullElse(change.quantity(), item.quantity()));
  }
}
