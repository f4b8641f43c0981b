package dev.dunlin.web.hosted;

import dev.dunlin.checkout.CheckoutForm;
import dev.dunlin.checkout.CheckoutPageFacts;
import dev.dunlin.checkout.CheckoutService;
import dev.dunlin.checkout.CheckoutSessionView;
import dev.dunlin.checkout.CheckoutStatus;
import dev.dunlin.checkout.CheckoutSteps;
import dev.dunlin.hosted.PaymentStage;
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
import java.util.Optional;
import java.util.function.Function;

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
        visit ->
            processorReturns.saveCard(
                visit, "", checkout.submit(visit.context(), visit.link(), form(visit))));
  }

  @POST
  @Path("code")
  public Response applyCode(@BeanParam HostedRequest request, InputStream body) {
    return submit(
        request,
        body,
        visit -> {
          checkout.applyCode(
              visit.context(),
              visit.link().subjectId(),
              Optional.ofNullable(form(visit).code())
                  .map(String::strip)
                  .filter(code -> !code.isEmpty())
                  .orElse(null));
          return Rendering.redirect(visit.link().url()).build();
        });
  }

  @POST
  @Path("confirm")
  public Response confirm(@BeanParam HostedRequest request, InputStream body) {
    return submit(
        request,
        body,
        visit -> {
          String invoiceId = screen(visit).state().session().invoiceId();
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
          CheckoutSessionView session = screen(visit).state().session();
          return Rendering.redirect(
                  session.status() == CheckoutStatus.CANCELLED && session.cancelUrl() != null
                      ? session.cancelUrl()
                      : visit.link().url())
              .build();
        });
  }

  private Response page(PageVisit visit) {
    CheckoutScreen screen = screen(visit);
    CheckoutPageFacts state = screen.state();
    String successUrl = state.session().successUrl();
    if (state.status() == CheckoutStatus.COMPLETED && visit.isWaiting() && successUrl != null) {
      return Rendering.redirect(successUrl).build();
    }
    boolean isOpen = state.status() == CheckoutStatus.OPEN;
    if (isOpen
        && visit.isWaiting()
        && (state.stage() == PaymentStage.PROCESSING
            || (visit.isBackFromProcessor() && state.awaitsProcessor()))) {
      return visit.waitAt(visit.link().url());
    }
    if (isOpen && state.stage() != PaymentStage.PROCESSING) {
      return visit.show("checkout", Map.of("screen", screen));
    }
    return visit.show(
        isOpen || state.status() == CheckoutStatus.COMPLETED ? 200 : 410,
        "outcome",
        Map.of("screen", screen));
  }

  private Response submit(
      HostedRequest request, InputStream body, Function<PageVisit, Response> action) {
    return gate.submit(LinkKind.CHECKOUT, request, body, action, this::page);
  }

  private CheckoutScreen screen(PageVisit visit) {
    return visit.call(() -> CheckoutScreen.of(steps.state(visit.link())));
  }

  private CheckoutForm form(PageVisit visit) {
    return binder.bind(visit.form().input(), CheckoutForm.class);
  }
}
