package dev.dunlin.web.hosted;

import dev.dunlin.checkout.CheckoutForm;
import dev.dunlin.checkout.CheckoutPageFacts;
import dev.dunlin.checkout.CheckoutService;
import dev.dunlin.checkout.CheckoutStatus;
import dev.dunlin.checkout.CheckoutSteps;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.web.hosted.model.CheckoutScreen;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The page of a checkout session. */
@Path("/checkout")
@ApplicationScoped
public class CheckoutPage {
  @Inject PageGate gate;
  @Inject Binder binder;
  @Inject ProcessorReturnResource processorReturns;
  @Inject CheckoutSteps steps;
  @Inject CheckoutService checkout;

  @GET
  public Response show(@BeanParam HostedRequest request) {
    return gate.open(LinkKind.CHECKOUT, request, this::page);
  }

  @POST
  public Response pay(@BeanParam HostedRequest request, InputStream body) {
    return submit(
        request,
        body,
        visit -> {
          // The total on the page was without this code, so the customer must see the new one
          // first.
          String code = typedCode(visit);
          if (code != null && !checkout.hasCode(visit.context(), visit.link().subjectId(), code)) {
            return apply(visit, code);
          }
          return processorReturns.saveCard(
              visit, "", checkout.submit(visit.context(), visit.link(), form(visit)));
        });
  }

  @POST
  @Path("code")
  public Response applyCode(@BeanParam HostedRequest request, InputStream body) {
    return submit(request, body, visit -> apply(visit, typedCode(visit)));
  }

  @POST
  @Path("confirm")
  public Response confirm(@BeanParam HostedRequest request, InputStream body) {
    return submit(
        request,
        body,
        visit -> {
          CheckoutPageFacts state = screen(visit).state();
          if (state.status() == CheckoutStatus.OPEN
              && state.stage() != PaymentStage.AWAITS_CONFIRMATION
              && state.stage() != PaymentStage.PROCESSING) {
            throw PageErrors.outOfDate();
          }
          String invoiceId = state.session().invoiceId();
          return invoiceId == null ? page(visit) : processorReturns.confirm(visit, invoiceId);
        });
  }

  @POST
  @Path("cancel")
  public Response cancel(@BeanParam HostedRequest request, InputStream body) {
    return submit(
        request,
        body,
        visit -> {
          visit.run(() -> steps.cancel(visit.link()));
          CheckoutPageFacts state = screen(visit).state();
          if (state.status() == CheckoutStatus.COMPLETED) {
            throw PageErrors.outOfDate();
          }
          // A payment that is on its way may still complete the order, which the page says.
          String cancelUrl = state.session().cancelUrl();
          boolean leaves =
              state.status() == CheckoutStatus.CANCELLED
                  && state.stage() != PaymentStage.PROCESSING;
          return Rendering.redirect(leaves && cancelUrl != null ? cancelUrl : visit.link().url())
              .build();
        });
  }

  private Response apply(PageVisit visit, @Nullable String code) {
    checkout.applyCode(visit.context(), visit.link().subjectId(), code);
    return again(visit, code == null ? null : Notice.CODE_APPLIED);
  }

  /** Shows the order as it is now. A redirect is safer to reload, but would lose what was typed. */
  private Response again(PageVisit visit, @Nullable Notice notice) {
    CheckoutScreen screen = screen(visit);
    Notice news = screen.state().orderFailure() == null ? notice : null;
    FormState form = visit.form();
    boolean hasUnsavedLimits = notice == Notice.OUT_OF_DATE && !form.value("seen", null).isEmpty();
    boolean isStored =
        screen.isPlaced()
            && !hasUnsavedLimits
            && (!screen.asksWhoBuys()
                || form.value("email", null).equals(screen.state().buyer().email()));
    if (form.value("revision", null).isEmpty() || isStored) {
      String url = visit.link().url();
      return Rendering.redirect(news == null ? url : news.addedTo(url)).build();
    }
    return page(visit.telling(news));
  }

  private Response page(PageVisit visit) {
    CheckoutScreen screen = screen(visit);
    CheckoutPageFacts state = screen.state();
    String successUrl = state.session().successUrl();
    // Whoever has paid with another method than the one that they picked must read that first.
    if (state.status() == CheckoutStatus.COMPLETED
        && visit.isWaiting()
        && successUrl != null
        && state.fallback() == null) {
      return Rendering.redirect(successUrl).build();
    }
    boolean isOpen = state.status() == CheckoutStatus.OPEN;
    if (isOpen
        && ((visit.isWaiting() && state.stage() == PaymentStage.PROCESSING)
            || (visit.isBackFromProcessor() && state.awaitsProcessor()))) {
      return visit.waitAt(visit.link().url(), "Go back to the order");
    }
    if (isOpen && state.isForSale() && state.stage() != PaymentStage.PROCESSING) {
      return visit.show(
          "checkout",
          Map.of("screen", screen, "awaitsCard", state.awaitsCard() && visit.mayHaveEnteredCard()));
    }
    return visit.show(
        (isOpen && state.isForSale()) || state.status() == CheckoutStatus.COMPLETED ? 200 : 410,
        "outcome",
        Map.of("screen", screen));
  }

  private Response submit(
      HostedRequest request, InputStream body, Function<PageVisit, Response> action) {
    return gate.submit(
        LinkKind.CHECKOUT,
        request,
        body,
        visit -> {
          try {
            return action.apply(visit);
          } catch (Refusal refusal) {
            if (!refusal.code().equals(PageErrors.OUT_OF_DATE)) {
              throw refusal;
            }
            return again(visit, Notice.OUT_OF_DATE);
          }
        },
        this::page);
  }

  private static @Nullable String typedCode(PageVisit visit) {
    String code = visit.form().value("code", null).strip();
    return code.isEmpty() ? null : code;
  }

  private CheckoutScreen screen(PageVisit visit) {
    return visit.call(() -> CheckoutScreen.of(steps.state(visit.link())));
  }

  private CheckoutForm form(PageVisit visit) {
    return binder.bind(visit.form().input(), CheckoutForm.class);
  }
}
