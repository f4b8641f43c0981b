package dev.dunlin.web.console.billing.subscription;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.subscription.CancellationDetails;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.cancellation.CancellationService;
import dev.dunlin.subscription.change.RescheduleService;
import dev.dunlin.subscription.change.SubscriptionSettings;
import dev.dunlin.subscription.change.SubscriptionUpdateService;
import dev.dunlin.subscription.pause.PauseService;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;

/** Edits, pauses, resumes, reschedules and cancels a subscription. */
@ApplicationScoped
public class SubscriptionForms implements ConsolePages {
  @Inject SubscriptionQueries subscriptions;
  @Inject SubscriptionUpdateService updater;
  @Inject PauseService pauser;
  @Inject CancellationService canceller;
  @Inject RescheduleService rescheduler;
  @Inject CurrentAccount account;
  @Inject FormChoices choices;
  @Inject NamedLinks names;
  @Inject SubscriptionOutcomes outcomes;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("subscriptions/{id}/edit", this::edit);
    routes.action("subscriptions/{id}/pause", this::pause);
    routes.action("subscriptions/{id}/resume", this::resume);
    routes.action("subscriptions/{id}/reschedule", this::reschedule);
    routes.action("subscriptions/{id}/cancel", this::cancel);
    routes.action(
        "subscriptions/{id}/keep",
        visit ->
            outcomes.callingOff(
                Form.titled("Undo a planned cancellation").note("The subscription goes on."),
                visit,
                "Keep subscription",
                "The cancellation is undone.",
                subscription -> subscription.cancelAt() != null,
                asked -> canceller.undo(visit.id(), asked)));
  }

  private Form edit(Visit visit) {
    SubscriptionView subscription = subscriptions.get(visit.id());
    Form form = Form.titled("Edit a subscription").from(subscription);
    if (!subscription.status().hasEnded()) {
      NamedLinks.Named named = names.of(subscription.taxRateIds(), subscription.couponId());
      choices
          .addCollection(form, true)
          .select(
              "default_payment_method_id",
              "Payment method",
              choices.methods(subscription.customerId()))
          .placeholder("The customer's default");
      choices
          .addTaxRates(
              choices.addCoupon(form, subscription.couponId(), named),
              subscription.taxRateIds(),
              named)
          .when(
              subscription.totalBillingCycles() != null,
              term ->
                  term.checkbox("contract_auto_renew", "Start another term when this one ends"));
    }
    return BillingBlocks.saving(
        form.text("description", "Description"),
        "subscriptions/" + subscription.id(),
        input -> updater.update(subscription.id(), input.patch(SubscriptionSettings.class)));
  }

  private Form pause(Visit visit) {
    SubscriptionView subscription = subscriptions.get(visit.id());
    Form form =
        Form.titled("Pause a subscription")
            .radios(
                "pause_behavior",
                "From",
                Form.options(
                    "pause_immediately",
                    "Now: time that is paid for is not refunded",
                    "pause_at_end",
                    "The end of the period: "
                        + BillingBlocks.day(subscription.currentPeriodEnd(), visit.zone())))
            .radios(
                "_until",
                "Until",
                Form.options(
                    "resumed",
                    "Someone resumes it",
                    "date",
                    "A date",
                    "cycles",
                    "Some periods have passed"))
            .time("resumption_date", "Resumes")
            .required()
            .onlyIf("_until", "date")
            .number("pause_for_cycles", "Periods to skip")
            .required()
            .onlyIf("_until", "cycles");
    return outcomes.previewed(
        form,
        visit,
        "Pause subscription",
        "The pause is set.",
        input -> pauser.pause(subscription.id(), input.as(PauseService.PauseRequest.class)));
  }

  private Form resume(Visit visit) {
    Form form =
        subscriptions.get(visit.id()).pauseAtPeriodEnd()
            ? Form.titled("Call off a pause").note("The subscription renews as usual.")
            : Form.titled("Resume a subscription")
                .note("The rest of this period is billed, unless it is paid for already.");
    return outcomes.previewed(
        form,
        visit,
        "Resume subscription",
        "The subscription goes on.",
        input -> pauser.resume(visit.id(), input.as(PauseService.Resume.class)));
  }

  private Form reschedule(Visit visit) {
    SubscriptionView subscription = subscriptions.get(visit.id());
    boolean isInTrial = subscription.status() == SubscriptionStatus.TRIALING;
    Form form =
        Form.titled("Move a subscription's next renewal")
            .time("next_billing_date", isInTrial ? "The trial ends" : "Next renewal")
            .required()
            .value(subscription.currentPeriodEnd())
            .hint("Later periods count from this time.")
            .when(
                !isInTrial,
                billed ->
                    billed
                        .checkbox("create_proration", "Charge or credit the time gained or lost")
                        .value(true));
    return outcomes.previewed(
        form,
        visit,
        "Move renewal",
        "The renewal is moved.",
        input ->
            rescheduler.reschedule(
                subscription.id(), input.as(RescheduleService.Reschedule.class)));
  }

  private Form cancel(Visit visit) {
    SubscriptionView subscription = subscriptions.get(visit.id());
    String id = subscription.id();
    Form form =
        Form.titled("Cancel a subscription")
            .radios("_when", "When", cancellationTimes(subscription, visit.zone()))
            .time("cancel_at", "Cancel at")
            .required()
            .onlyIf("_when", "date")
            .select(
                "refund_option",
                "Refund",
                Form.options(
                    "none", "Nothing, and open invoices stay owed",
                    "cancel_unpaid", "Nothing, and open invoices are voided",
                    "prorated", "The unused time, and open invoices are voided",
                    "full", "All of this period, and open invoices are voided"))
            .required()
            .onlyIf("_when", "now", "date")
            .select(
                "reason",
                "Asked for by",
                Form.options("merchant_action", "Us", "customer_action", "The customer"))
            .required()
            .half()
            .onlyIf("_when", "now", "date")
            .select(
                "cancellation_details.feedback",
                "Feedback",
                Form.options(CancellationDetails.Feedback.values()))
            .placeholder("None")
            .half()
            .text("cancellation_details.comment", "Comment")
            .danger();
    return outcomes.promised(
        form,
        visit,
        "Cancel subscription",
        (input, asked) -> cancel(id, SubscriptionOutcomes.with(input, asked)),
        changed ->
            outcomes.done(
                id,
                subscription.latestInvoiceId(),
                changed.status().hasEnded()
                    ? "The subscription is cancelled."
                    : "The cancellation is planned."));
  }

  /** A pause or unpaid invoices may have left the period's end behind. */
  private Map<String, String> cancellationTimes(SubscriptionView subscription, ZoneId zone) {
    Map<String, String> times = new LinkedHashMap<>();
    Instant periodEnd = subscription.currentPeriodEnd();
    if (periodEnd.isAfter(account.now())) {
      times.put("period_end", "At the end of the period: " + BillingBlocks.day(periodEnd, zone));
    }
    times.put("now", "Now: this cannot be undone");
    times.put("date", "On a date");
    return times;
  }

  private ChangeAnswer cancel(String id, SubmittedForm input) {
    String when = input.text("_when");
    return when.equals("date")
        ? canceller.cancelOnAnyDate(id, input.as(CancellationService.CancelOnDate.class))
        : canceller.cancel(
            id,
            input
                .with("cancel_at_period_end", when.equals("period_end"))
                .as(CancellationService.Cancel.class));
  }
}
