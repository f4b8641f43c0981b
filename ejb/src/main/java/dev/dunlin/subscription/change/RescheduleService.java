package dev.dunlin.subscription.change;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.SubscriptionInvoices;
import dev.dunlin.subscription.preview.Previewable;
import dev.dunlin.subscription.preview.Review;
import dev.dunlin.subscription.preview.Reviews;
import dev.dunlin.subscription.proration.Prorations;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves the next renewal to another time, which becomes the anchor. */
@Stateless
@TransactionAttribute(MANDATORY)
public class RescheduleService {
  /** The body. With a proration, the time gained or lost goes on the next invoice. */
  public record Reschedule(
      @NotNull Instant nextBillingDate,
      @Nullable Boolean createProration,
      @Nullable Boolean isPreview,
      @Size(max = LONGEST_FINGERPRINT) @Nullable String fingerprint)
      implements Previewable {}

  private static final Duration FURTHEST = Duration.ofDays(3653);

  @Inject CurrentAccount account;
  @Inject SubscriptionChanges changes;
  @Inject Reviews reviews;
  @Inject ReviewedChanges reviewed;
  @Inject SubscriptionUpdateService updates;
  @Inject Prorations prorations;
  @Inject InvoiceItemService invoiceItems;
  @Inject SubscriptionInvoices invoices;
  @Inject SubscriptionEvents subscriptionEvents;

  public ChangeAnswer reschedule(String id, Reschedule request) {
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.require(
        "have its billing rescheduled",
        SubscriptionStatus.TRIALING,
        SubscriptionStatus.ACTIVE,
        SubscriptionStatus.PAST_DUE);
    Instant date = request.nextBillingDate();
    if (!date.isAfter(account.now()) || date.isAfter(account.now().plus(FURTHEST))) {
      throw Refusal.invalid(
          "next_billing_date",
          "must be in the future, by ten years at most; it is now " + account.now());
    }
    Review review = reviews.open(subscription, request);
    boolean inTrial = subscription.status() == SubscriptionStatus.TRIALING;
    boolean prorates = Boolean.TRUE.equals(request.createProration()) && !inTrial;
    List<InvoiceLine> lines = prorates ? prorate(subscription, date) : List.of();
    SubscriptionView before = subscription.view();
    if (inTrial) {
      updates.moveTrialEnd(subscription, date, "next_billing_date");
    } else {
      subscription.cycle().moveEnd(date, date, prorates && date.isAfter(before.currentPeriodEnd()));
      invoices.noticeRenewal(subscription);
    }
    subscriptionEvents.updated(before, subscription);
    invoiceItems.defer(subscription.customerId(), id, subscription.currency(), lines);
    return reviewed.end(review, new BillingResult(lines, List.of(), 0));
  }

  private List<InvoiceLine> prorate(Subscription subscription, Instant date) {
    try {
      return prorations.forNewEnd(subscription, date);
    } catch (AmountTooLarge overflow) {
      throw Refusal.invalid(
          "next_billing_date",
          "adds time that costs more than the limit of " + Atoms.MAX + " atoms");
    }
  }
}
