package dev.dunlin.web.api.billing;

import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.NewSubscription;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.cancellation.CancellationService;
import dev.dunlin.subscription.change.ItemChangeService;
import dev.dunlin.subscription.change.PlanChangeService;
import dev.dunlin.subscription.change.RescheduleService;
import dev.dunlin.subscription.change.ScheduleService;
import dev.dunlin.subscription.change.SubscriptionChargeService;
import dev.dunlin.subscription.change.SubscriptionSettings;
import dev.dunlin.subscription.change.SubscriptionUpdateService;
import dev.dunlin.subscription.creation.SubscriptionCreationService;
import dev.dunlin.subscription.creation.TrialCardService;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.subscription.metered.CurrentUsage;
import dev.dunlin.subscription.pause.PauseService;
import dev.dunlin.subscription.plan.NewSchedule;
import dev.dunlin.subscription.preview.Confirmation;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Subscriptions, and all that can be done to one. */
@Path("v1/subscriptions")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class SubscriptionsResource {
  @Inject ApiCall call;
  @Inject SubscriptionQueries subscriptions;
  @Inject SubscriptionCreationService creator;
  @Inject SubscriptionUpdateService updater;
  @Inject CancellationService canceller;
  @Inject PauseService pauser;
  @Inject ItemChangeService items;
  @Inject PlanChangeService plans;
  @Inject RescheduleService rescheduler;
  @Inject ScheduleService scheduler;
  @Inject TrialCardService trials;
  @Inject SubscriptionChargeService charger;
  @Inject CurrentUsage usage;
  @Inject UpcomingInvoices upcomingInvoices;

  @POST
  @Creates
  @Operation(summary = "Create a subscription and collect its first invoice")
  public SubscriptionView create(NewSubscription body) {
    SubscriptionView created = creator.create(body);
    return call.thenAnswer(created, () -> subscriptions.get(created.id()));
  }

  @GET
  @Operation(summary = "List subscriptions")
  public Page<SubscriptionView> list(
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("status") @Nullable SubscriptionStatus status,
      @BeanParam Paging paging) {
    return subscriptions.list(customerId, status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a subscription")
  public SubscriptionView get(@PathParam("id") String id) {
    return subscriptions.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a subscription's fields")
  public SubscriptionView update(@PathParam("id") String id, Patch<SubscriptionSettings> body) {
    return call.thenAnswer(updater.update(id, body), () -> subscriptions.get(id));
  }

  @GET
  @Path("{id}/preview")
  @Operation(summary = "Preview the next period's invoice")
  public InvoicePreview preview(@PathParam("id") String id) {
    return upcomingInvoices.of(id);
  }

  @GET
  @Path("{id}/usage")
  @Operation(summary = "Get the usage that has not been billed yet")
  public CurrentUsage.SubscriptionUsage usage(@PathParam("id") String id) {
    return usage.of(id);
  }

  @POST
  @Path("{id}/charge")
  @Operation(summary = "Charge the due cycle, or an extra amount")
  public SubscriptionChargeService.SubscriptionCharge charge(
      @PathParam("id") String id,
      @HeaderParam("X-Signature") @Nullable String signature,
      SubscriptionChargeService.ChargeRequest body) {
    SubscriptionChargeService.SubscriptionCharge begun = charger.charge(id, body, signature);
    return call.thenAnswer(begun, () -> charger.outcome(begun));
  }

  @PATCH
  @Path("{id}/items")
  @Operation(summary = "Add, remove, swap or resize items")
  public ChangeAnswer changeItems(@PathParam("id") String id, ItemChangeService.ItemChanges body) {
    return onceCharged(items.change(id, body));
  }

  @POST
  @Path("{id}/change-plan")
  @Operation(summary = "Change the plan now or at the period's end")
  public ChangeAnswer changePlan(@PathParam("id") String id, PlanChangeService.NewPlan body) {
    return onceCharged(plans.change(id, body));
  }

  private ChangeAnswer onceCharged(ChangeAnswer answer) {
    return answer instanceof SubscriptionView changed
        ? call.thenAnswer(answer, () -> plans.outcome(changed))
        : answer;
  }

  @DELETE
  @Path("{id}/pending-change")
  @Operation(summary = "Drop the plan change that waits for the period's end")
  public SubscriptionView dropPendingChange(@PathParam("id") String id) {
    return (SubscriptionView) plans.dropPending(id, Confirmation.NONE);
  }

  @POST
  @Path("{id}/reschedule-billing")
  @Operation(summary = "Move the next renewal")
  public ChangeAnswer reschedule(@PathParam("id") String id, RescheduleService.Reschedule body) {
    return rescheduler.reschedule(id, body);
  }

  @PUT
  @Path("{id}/schedule")
  @Operation(summary = "Set the phases that follow the current period")
  public SubscriptionView setSchedule(@PathParam("id") String id, NewSchedule body) {
    return scheduler.set(id, body);
  }

  @DELETE
  @Path("{id}/schedule")
  @Operation(summary = "Release the subscription from its schedule")
  public SubscriptionView releaseSchedule(@PathParam("id") String id) {
    return (SubscriptionView) scheduler.release(id, Confirmation.NONE);
  }

  @POST
  @Path("{id}/pause")
  @Operation(summary = "Pause now or at the period's end")
  public ChangeAnswer pause(@PathParam("id") String id, PauseService.PauseRequest body) {
    return pauser.pause(id, body);
  }

  @POST
  @Path("{id}/resume")
  @Operation(summary = "Resume, or call off a planned pause")
  public ChangeAnswer resume(@PathParam("id") String id, PauseService.Resume body) {
    return call.thenAnswer(pauser.resume(id, body), () -> subscriptions.get(id));
  }

  @POST
  @Path("{id}/cancel")
  @Operation(summary = "Cancel now or at the period's end")
  public ChangeAnswer cancel(@PathParam("id") String id, CancellationService.Cancel body) {
    return call.thenAnswer(canceller.cancel(id, body), () -> subscriptions.get(id));
  }

  @POST
  @Path("{id}/schedule-cancellation")
  @Operation(summary = "Cancel on a date")
  public ChangeAnswer scheduleCancellation(
      @PathParam("id") String id, CancellationService.CancelOnDate body) {
    return canceller.cancelOnDate(id, body);
  }

  @DELETE
  @Path("{id}/scheduled-cancellation")
  @Operation(summary = "Undo a planned cancellation")
  public SubscriptionView undoCancellation(@PathParam("id") String id) {
    return (SubscriptionView) canceller.undo(id, Confirmation.NONE);
  }

  @POST
  @Path("eligibility-check")
  @Operation(summary = "Check whether a card would get a trial")
  public TrialCardService.Eligibility checkEligibility(TrialCardService.EligibilityCheck body) {
    return trials.check(body);
  }
}
