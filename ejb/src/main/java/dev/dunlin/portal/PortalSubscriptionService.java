package dev.dunlin.portal;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.hosted.Breakdown;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.subscription.CancellationDetails;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.cancellation.CancellationService;
import dev.dunlin.subscription.change.ItemChangeService;
import dev.dunlin.subscription.change.PlanChangeService;
import dev.dunlin.subscription.pause.PauseService;
import dev.dunlin.subscription.plan.NewItem;
import dev.dunlin.subscription.plan.PlanChange;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The changes that a customer makes to their own subscription, by the API's use cases. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PortalSubscriptionService {
  public static final String NOT_ALLOWED = "not_offered";
  public static final int MOST_PAUSED_PERIODS = 3;

  /**
   * The form of any action.
   *
   * @param agreed the amount that a proposal has shown; without it, a change that may cost money is
   *     only proposed
   */
  public record ActionForm(
      @Nullable String price,
      @Nullable Long agreed,
      @Min(1) @Max(MOST_PAUSED_PERIODS) @Nullable Integer periods,
      CancellationDetails.@Nullable Feedback feedback,
      @Size(max = 5000) @Nullable String comment) {}

  /**
   * What a change would do: the real one, rolled back.
   *
   * @param startsAt null if it takes effect at once
   * @param breakdown null if nothing is invoiced now
   */
  public record Proposal(
      PricedPlan plan,
      @Nullable Instant startsAt,
      @Nullable Breakdown breakdown,
      long dueAtom,
      @Nullable InvoicePreview nextInvoice) {}

  @Inject AccountEntities entities;
  @Inject PortalSessionService sessions;
  @Inject PortalSubscriptionQueries portalSubscriptions;
  @Inject SubscriptionQueries subscriptions;
  @Inject InvoiceQueries invoices;
  @Inject ItemChangeService items;
  @Inject PlanChangeService plans;
  @Inject PauseService pauses;
  @Inject CancellationService cancellations;

  /** Refuses an action that the subscription does not allow now, as after a second click. */
  public PortalSubscription getFor(Visitor visitor, String id, PortalAction action) {
    sessions.require(visitor, action.feature());
    PortalSubscription current = portalSubscriptions.get(visitor, id);
    if (!current.actions().contains(action)) {
      throw notAllowed();
    }
    return current;
  }

  /** Returns a proposal if the change has not been agreed to, or now costs more than was. */
  public Optional<Proposal> act(Visitor visitor, String id, PortalAction action, ActionForm form) {
    entities.lock(Customer.class, visitor.customer(), null);
    PortalSubscription current = getFor(visitor, id, action);
    PricedPlan plan = current.plan();
    switch (action) {
      case CHANGE_PLAN -> plan = changePlan(current, form.price());
      case KEEP_PLAN -> plans.dropPending(id);
      case PAUSE ->
          pauses.pause(
              id,
              new PauseService.PauseRequest(
                  PauseService.PauseBehavior.PAUSE_AT_END, form.periods(), null, null));
      case UNPAUSE, RESUME -> pauses.resume(id, new PauseService.Resume(null));
      case CANCEL -> cancel(current, form);
      case KEEP -> cancellations.undo(id);
    }
    if (action != PortalAction.CHANGE_PLAN && action != PortalAction.RESUME) {
      return Optional.empty();
    }
    Proposal proposal = proposal(current.view(), plan);
    if (form.agreed() != null && proposal.dueAtom() <= form.agreed()) {
      return Optional.empty();
    }
    UnitOfWork.current().discard();
    return Optional.of(proposal);
  }

  /** A dearer plan starts now, prorated. Any other waits until what was paid for is used up. */
  private PricedPlan changePlan(PortalSubscription current, @Nullable String priceId) {
    SubscriptionView subscription = current.view();
    if (subscription.items().stream().anyMatch(item -> item.priceId().equals(priceId))) {
      throw notAllowed();
    }
    PortalSubscription.Choice choice =
        current.choices().stream()
            .filter(other -> other.priceId().equals(priceId))
            .findFirst()
            .orElseThrow(() -> PageErrors.field("price", "Choose a plan."));
    if (choice.plan().interval().equals(current.plan().interval())
        && (choice.plan().listAtom() >= current.plan().listAtom()
            || subscription.status() == SubscriptionStatus.TRIALING)) {
      items.change(
          subscription.id(),
          new ItemChangeService.ItemChanges(
              List.of(
                  new ItemChangeService.ItemChange(choice.itemId(), choice.priceId(), null, null)),
              ItemChangeService.ProrationBehavior.ALWAYS_INVOICE,
              null));
    } else {
      plans.change(
          subscription.id(),
          new PlanChangeService.NewPlan(
              choice.items().stream()
                  .map(item -> new NewItem(item.priceId(), item.quantity()))
                  .toList(),
              PlanChange.Effective.PERIOD_END,
              null));
    }
    return choice.plan();
  }

  private void cancel(PortalSubscription current, ActionForm form) {
    cancellations.cancel(
        current.view().id(),
        new CancellationService.Cancel(
            null,
            current.cancelsAtPeriodEnd(),
            CancellationService.Requester.CUSTOMER_ACTION,
            form.feedback() == null && form.comment() == null
                ? null
                : new CancellationDetails(form.comment(), form.feedback(), null),
            null));
  }

  private Proposal proposal(SubscriptionView before, PricedPlan plan) {
    SubscriptionView after = subscriptions.get(before.id());
    Optional<InvoiceDocument> invoice =
        Optional.ofNullable(after.latestInvoiceId())
            .filter(id -> !id.equals(before.latestInvoiceId()))
            .map(invoices::document);
    return new Proposal(
        plan,
        after.pendingChange() == null ? null : after.pendingChange().effectiveAt(),
        invoice.map(Breakdown::of).orElse(null),
        invoice.map(made -> Breakdown.dueAtom(made.invoice())).orElse(0L),
        portalSubscriptions.nextInvoice(before.id()).orElse(null));
  }

  private static Refusal notAllowed() {
    return Refusal.conflict(NOT_ALLOWED, "The subscription does not offer that now.");
  }
}
