package dev.dunlin.web.console.billing.subscription;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.UpcomingInvoice;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.SubscriptionWords;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.time.ZoneId;
import java.util.List;

/** What a subscription's page offers to do, in the state that it is in. */
final class SubscriptionButtons {
  private SubscriptionButtons() {}

  static void addActions(Screen screen, SubscriptionView subscription) {
    String path = "subscriptions/" + subscription.id();
    SubscriptionStatus status = subscription.status();
    // Nothing but a cancellation gets past a change that is being charged.
    boolean isFree = !isCharging(subscription);
    boolean renews = isFree && status.renews();
    boolean isPaused = isFree && status == SubscriptionStatus.PAUSED;
    screen
        .when(isPaused, page -> page.primary("Resume", path + "/resume"))
        .when(
            renews || isPaused || status == SubscriptionStatus.SCHEDULED,
            page -> page.button("Change items", path + "/items"))
        .button("Edit", path + "/edit")
        .when(
            renews && subscription.schedule() == null,
            page -> page.more("Change plan", path + "/change-plan"))
        .when(renews, page -> page.more("Move the next renewal", path + "/reschedule"))
        .when(
            renews && status != SubscriptionStatus.PAST_DUE,
            page -> page.more("Pause", path + "/pause"))
        .when(
            !subscription.status().hasEnded(),
            page ->
                page.more(
                        "Add a charge or credit",
                        "invoice-items/new?subscription_id=" + subscription.id())
                    .danger("Cancel subscription", path + "/cancel"));
  }

  /** What has been arranged for later, each with the way to call it off. */
  static void addPlans(
      Screen screen,
      SubscriptionView subscription,
      List<UpcomingInvoice> upcoming,
      BillablePrices billablePrices,
      ZoneId zone) {
    String path = "subscriptions/" + subscription.id();
    if (subscription.cancelAt() != null) {
      screen.add(
          Ui.alert(
              Tone.WARN,
              "It will be cancelled on " + BillingBlocks.day(subscription.cancelAt(), zone) + ".",
              Ui.button("Keep subscription", path + "/keep")));
    }
    if (subscription.pauseAtPeriodEnd()) {
      screen.add(
          Ui.alert(
              Tone.WARN,
              "It will pause on " + BillingBlocks.day(subscription.currentPeriodEnd(), zone) + ".",
              isCharging(subscription) ? null : Ui.button("Call off the pause", path + "/resume")));
    }
    SubscriptionView.PendingChangeView change = subscription.pendingChange();
    if (change != null) {
      screen.add(
          Ui.alert(
              Tone.INFO,
              PreviewBlocks.planChange(subscription, upcoming, billablePrices, zone)
                  .orElseGet(
                      () ->
                          "It ends before its change to "
                              + SubscriptionWords.pendingPlan(subscription, billablePrices)
                              + "."),
              change.invoiceId() == null
                  ? Ui.button("Drop the change", path + "/drop-change")
                  : Ui.button("View invoice", "invoices/" + change.invoiceId())));
    }
  }

  static boolean isCharging(SubscriptionView subscription) {
    SubscriptionView.PendingChangeView change = subscription.pendingChange();
    return change != null && change.invoiceId() != null;
  }
}
