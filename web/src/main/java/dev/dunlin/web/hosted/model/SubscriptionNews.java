package dev.dunlin.web.hosted.model;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.notification.Wording;
import dev.dunlin.portal.PortalSubscription;
import dev.dunlin.subscription.SubscriptionView;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says what happens to a subscription next. */
final class SubscriptionNews {
  private SubscriptionNews() {}

  static List<String> of(PortalSubscription subscription, Visitor visitor) {
    SubscriptionView view = subscription.view();
    ZoneId zone = visitor.zone();
    List<String> news = new ArrayList<>();
    Optional.ofNullable(status(view, zone)).ifPresent(news::add);
    if (view.status().hasEnded()) {
      return news;
    }
    Optional.ofNullable(plannedChange(subscription, zone)).ifPresent(news::add);
    Optional.ofNullable(subscription.nextInvoice())
        .ifPresent(next -> news.add(nextInvoice(next, zone)));
    if (view.totalBillingCycles() != null) {
      news.add("It has a fixed term, so contact " + visitor.seller().name() + " to change it.");
    }
    return news;
  }

  static String nextInvoice(InvoicePreview next, ZoneId zone) {
    String news =
        "The next invoice is for %s, on %s."
            .formatted(
                Wording.amount(next.currency(), next.totalAmountAtom()),
                Wording.date(next.periodStart(), zone));
    if (next.separateInvoices().isEmpty()) {
      return news;
    }
    return next.separateInvoices().stream()
        .map(separate -> separate(next.currency(), separate.totalAmountAtom()))
        .collect(
            Collectors.joining(
                " and ", news + " With it comes ", ", because your tax status has changed."));
  }

  private static String separate(CurrencyCode currency, long atoms) {
    return atoms < 0
        ? "a separate credit of " + Wording.amount(currency, -atoms)
        : "a separate invoice for " + Wording.amount(currency, atoms);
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

  private static @Nullable String plannedChange(PortalSubscription subscription, ZoneId zone) {
    SubscriptionView view = subscription.view();
    String periodEnd = Wording.date(view.currentPeriodEnd(), zone);
    if (view.cancelAt() != null) {
      return "It ends on " + Wording.date(view.cancelAt(), zone) + ".";
    }
    if (view.pauseAtPeriodEnd()) {
      return "It pauses on " + periodEnd + ", until " + resumption(view, zone) + ".";
    }
    SubscriptionView.PendingChangeView change = view.pendingChange();
    if (change == null) {
      return null;
    }
    PlanWords next = PlanWords.of(requireNonNull(subscription.pendingPlan()));
    return "It changes to %s, at %s, %s."
        .formatted(
            next.name(),
            next.price(),
            change.invoiceId() == null ? "on " + periodEnd : "once that is paid for");
  }

  private static String resumption(SubscriptionView view, ZoneId zone) {
    return view.resumptionDate() == null
        ? "it is resumed"
        : Wording.date(view.resumptionDate(), zone);
  }
}
