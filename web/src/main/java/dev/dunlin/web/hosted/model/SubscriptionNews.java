package dev.dunlin.web.hosted.model;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.notification.Wording;
import dev.dunlin.portal.PortalSubscription;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.UpcomingInvoice;
import dev.dunlin.subscription.preview.PreviewWords;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what happens to a subscription next. */
final class SubscriptionNews {
  private SubscriptionNews() {}

  static List<String> of(PortalSubscription subscription, Visitor visitor) {
    SubscriptionView view = subscription.view();
    List<String> news =
        new ArrayList<>(
            plans(view, subscription.pendingPlan(), subscription.upcoming(), visitor.zone()));
    news.addAll(words(visitor.zone()).upcoming(subscription.upcoming()));
    if (view.totalBillingCycles() != null && !view.status().hasEnded()) {
      news.add("It has a fixed term, so contact " + visitor.seller().name() + " to change it.");
    }
    return news;
  }

  /** Its state, and each thing that is planned for it. */
  static List<String> plans(
      SubscriptionView view,
      @Nullable PricedPlan pendingPlan,
      List<UpcomingInvoice> upcoming,
      ZoneId zone) {
    Instant cancelAt = view.cancelAt();
    boolean pausesFirst =
        view.pauseAtPeriodEnd() && (cancelAt == null || cancelAt.isAfter(view.currentPeriodEnd()));
    return Stream.of(
            status(view, zone),
            pausesFirst
                ? "It pauses on %s, until %s."
                    .formatted(Wording.date(view.currentPeriodEnd(), zone), resumption(view, zone))
                : null,
            pendingPlan == null
                ? null
                : planChange(view, PlanWords.of(pendingPlan), upcoming, zone),
            cancelAt == null ? null : "It ends on " + Wording.date(cancelAt, zone) + ".")
        .filter(Objects::nonNull)
        .toList();
  }

  static PreviewWords words(ZoneId zone) {
    return new PreviewWords("your", time -> Wording.date(time, zone));
  }

  private static @Nullable String status(SubscriptionView view, ZoneId zone) {
    return switch (view.status()) {
      case SCHEDULED -> "It starts on " + Wording.date(view.currentPeriodStart(), zone) + ".";
      case TRIALING ->
          "Your free trial ends on " + Wording.date(view.currentPeriodEnd(), zone) + ".";
      case INCOMPLETE -> "It starts once its first invoice is paid.";
      case UNPAID -> "It is suspended until its invoices are paid.";
      case CANCELLED ->
          "It ended on " + Wording.date(requireNonNull(view.cancelledAt()), zone) + ".";
      case PAUSED ->
          view.failureCount() > 0
              ? "It is paused until its invoices are paid."
              : "It is paused until " + resumption(view, zone) + ".";
      case ACTIVE, PAST_DUE, INCOMPLETE_EXPIRED -> null;
    };
  }

  private static @Nullable String planChange(
      SubscriptionView view, PlanWords next, List<UpcomingInvoice> upcoming, ZoneId zone) {
    return words(zone)
        .planChangeTime(view, upcoming)
        .map(when -> "It changes to %s, at %s, %s.".formatted(next.name(), next.price(), when))
        .orElse(null);
  }

  private static String resumption(SubscriptionView view, ZoneId zone) {
    return view.resumptionDate() == null
        ? "it is resumed"
        : Wording.date(view.resumptionDate(), zone);
  }
}
