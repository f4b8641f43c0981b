package dev.dunlin.web.console.billing.subscription;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.subscription.CancellationDetails;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Ui;
import java.time.ZoneId;
import java.util.Optional;

/** A subscription's terms and dates, for the side of its page. */
final class SubscriptionFacts {
  private SubscriptionFacts() {}

  /** {@code charged} is the method that its next invoice would be charged to. */
  static Facts of(
      SubscriptionView subscription,
      Optional<PaymentMethod> charged,
      NamedLinks.Named named,
      ZoneId zone) {
    Facts facts =
        Facts.of(
                "Current period",
                BillingBlocks.days(
                    subscription.currentPeriodStart(), subscription.currentPeriodEnd(), zone))
            .andIfAny("Paid through", Ui.date(subscription.paidThrough()))
            .andIfAny("Trial until", Ui.date(subscription.trialEnd()))
            .andIfAny("Paused since", subscription.pausedAt())
            .and(
                "Collection",
                Phrases.words(subscription.collectionMethod())
                    + (subscription.netD() == null
                        ? ""
                        : ", due in " + Phrases.count(subscription.netD(), "day")))
            .andIfAny(
                "Payment method",
                subscription.status().hasEnded() ? null : method(subscription, charged))
            .andIfAny("Coupon", named.link(subscription.couponId()))
            .andIfAny("Tax rates", named.links(subscription.taxRateIds()))
            .andIfAny(
                "Term",
                subscription.totalBillingCycles() == null
                    ? null
                    : subscription.remainingBillingCycles()
                        + " of "
                        + Phrases.count(subscription.totalBillingCycles(), "period")
                        + " left"
                        + (subscription.contractAutoRenew() ? ", then renewed" : ""))
            .andIfAny(
                "Cancelled for",
                subscription.cancellationReason() == null
                    ? null
                    : Phrases.words(subscription.cancellationReason()))
            .andIfAny("Description", subscription.description());
    CancellationDetails said = subscription.cancellationDetails();
    if (said != null) {
      facts
          .andIfAny("Feedback", said.feedback() == null ? null : Phrases.words(said.feedback()))
          .andIfAny("Comment", said.comment());
    }
    return facts.and("Started", subscription.startDate());
  }

  private static Object method(SubscriptionView subscription, Optional<PaymentMethod> charged) {
    if (charged.isEmpty()) {
      return "None";
    }
    boolean isOwn = charged.get().id().equals(subscription.defaultPaymentMethodId());
    return Ui.stack(
        charged.get().label(),
        Ui.quiet(isOwn ? "Set for this subscription" : "Follows the customer"));
  }
}
