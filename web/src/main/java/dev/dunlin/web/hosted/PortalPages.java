package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.hosted.PageErrors;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.portal.PortalAction;
import dev.dunlin.portal.PortalOverviewQueries;
import dev.dunlin.portal.PortalSubscriptionService;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.preview.Reviews;
import dev.dunlin.web.hosted.model.ActionButton;
import dev.dunlin.web.hosted.model.PlanCard;
import dev.dunlin.web.hosted.model.PortalScreen;
import dev.dunlin.web.hosted.model.ProposalScreen;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The portal. */
@Path("/portal")
@ApplicationScoped
public class PortalPages {
  private static final Map<String, String> DONE =
      Map.of(
          "payment-method",
          "Your payment method is saved.",
          "change-plan",
          "Your change of plan is confirmed.",
          "plan-awaits-payment",
          "Your plan changes as soon as the payment has gone through.",
          "keep-plan",
          "Your plan stays as it is.",
          "pause",
          "Your pause is confirmed.",
          "unpause",
          "Your subscription will not pause.",
          "resume",
          "Your subscription has resumed.",
          "cancel",
          "Your cancellation is confirmed.",
          "keep",
          "Your subscription goes on.");

  private static final String NEW_TERMS =
      "The terms have changed since you saw them, so nothing was done. Check the new ones.";

  @Inject PageGate gate;
  @Inject Binder binder;
  @Inject PaymentMethodPages paymentMethod;
  @Inject PortalOverviewQueries overviews;
  @Inject PortalSubscriptionService service;
  @Inject LimitsPages limits;

  @GET
  public Response home(
      @BeanParam HostedRequest request,
      @QueryParam("done") @Nullable String done,
      @QueryParam("subscriptions_after") @Nullable String subscriptionsAfter,
      @QueryParam("after") @Nullable String after) {
    return gate.open(
        LinkKind.PORTAL, request, visit -> home(visit, done, subscriptionsAfter, after));
  }

  @GET
  @Path("payment-method")
  public Response paymentMethod(@BeanParam HostedRequest request) {
    return paymentMethod.show(LinkKind.PORTAL, request);
  }

  @POST
  @Path("payment-method")
  public Response savePaymentMethod(@BeanParam HostedRequest request, InputStream body) {
    return paymentMethod.submit(LinkKind.PORTAL, request, body);
  }

  @GET
  @Path("subscriptions/{id}/{action}")
  public Response actionPage(
      @BeanParam HostedRequest request,
      @PathParam("id") String id,
      @PathParam("action") String action) {
    return gate.open(LinkKind.PORTAL, request, visit -> actionPage(visit, id, action(action)));
  }

  @POST
  @Path("subscriptions/{id}/{action}")
  public Response act(
      @BeanParam HostedRequest request,
      @PathParam("id") String id,
      @PathParam("action") String action,
      InputStream body) {
    return gate.submit(
        LinkKind.PORTAL,
        request,
        body,
        visit -> act(visit, id, action(action)),
        visit -> actionPage(visit, id, action(action)));
  }

  @GET
  @Path("limits/{id}")
  public Response limits(@BeanParam HostedRequest request, @PathParam("id") String id) {
    return limits.show(LinkKind.PORTAL, request, id);
  }

  @POST
  @Path("limits/{id}")
  public Response saveLimits(
      @BeanParam HostedRequest request, @PathParam("id") String id, InputStream body) {
    return limits.submit(LinkKind.PORTAL, request, id, body);
  }

  private Response home(
      PageVisit visit,
      @Nullable String done,
      @Nullable String subscriptionsAfter,
      @Nullable String after) {
    return visit.show(
        "portal",
        Map.of(
            "screen",
            visit.call(
                () ->
                    PortalScreen.of(
                        overviews.get(visit.visitor(), subscriptionsAfter, after),
                        visit.visitor())),
            "notice",
            DONE.getOrDefault(requireNonNullElse(done, ""), ""),
            "isOlder",
            after != null,
            "showsOlderSubscriptions",
            subscriptionsAfter != null));
  }

  /** An action that is not allowed, as from an old tab, leads back to how things stand. */
  private Response actionPage(PageVisit visit, String id, PortalAction action) {
    try {
      return action == PortalAction.CHANGE_PLAN || action == PortalAction.PAUSE
          ? questions(visit, id, action)
          : proposal(visit, id, action, PortalSubscriptionService.ActionForm.BLANK);
    } catch (Refusal refusal) {
      if (!refusal.code().equals(PageErrors.OUT_OF_DATE)) {
        throw refusal;
      }
      return Rendering.redirect(Notice.OUT_OF_DATE.addedTo(visit.link().url())).build();
    }
  }

  /** What must be chosen before the terms are known. */
  private Response questions(PageVisit visit, String id, PortalAction action) {
    Refusal refused = visit.form().refusal();
    return visit.show(
        Json.name(action),
        visit.call(
            () ->
                Map.of(
                    "card",
                    PlanCard.of(service.getFor(visit.visitor(), id, action), visit.visitor()),
                    "asksForCard",
                    refused != null && service.asksForCard(visit.visitor(), refused))));
  }

  private Response proposal(
      PageVisit visit, String id, PortalAction action, PortalSubscriptionService.ActionForm form) {
    PortalSubscriptionService.Proposal proposal =
        visit.call(() -> service.propose(visit.visitor(), id, action, form));
    return visit.show(
        action == PortalAction.CANCEL ? "cancel" : "proposal",
        Map.of(
            "proposal",
            ProposalScreen.of(proposal, action, visit.visitor().zone()),
            "asked",
            form));
  }

  private Response act(PageVisit visit, String id, PortalAction action) {
    PortalSubscriptionService.ActionForm form =
        binder.bind(visit.form().input(), PortalSubscriptionService.ActionForm.class);
    if (form.fingerprint() == null) {
      return proposal(visit, id, action, form);
    }
    if (action == PortalAction.CHANGE_PLAN) {
      // Only a proposal sees the renewal after a change that waits for its charge, and may refuse
      // it.
      visit.call(() -> service.propose(visit.visitor(), id, action, form));
    }
    SubscriptionView changed;
    try {
      changed = visit.call(() -> service.confirm(visit.visitor(), id, action, form));
    } catch (Refusal refusal) {
      if (!refusal.code().equals(Reviews.TERMS_CHANGED)) {
        throw refusal;
      }
      return proposal(visit.refused(PageErrors.conflict(NEW_TERMS)), id, action, form);
    }
    boolean waits =
        action == PortalAction.CHANGE_PLAN && visit.call(() -> service.awaitsPayment(changed));
    return done(visit, waits ? "plan-awaits-payment" : new ActionButton(action).slug());
  }

  private static Response done(PageVisit visit, String what) {
    return Rendering.redirect(visit.link().url() + "&done=" + what).build();
  }

  private static PortalAction action(String slug) {
    return Arrays.stream(PortalAction.values())
        .filter(action -> new ActionButton(action).slug().equals(slug))
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("page", "", null));
  }
}
