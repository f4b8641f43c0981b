package dev.dunlin.web.hosted;

import dev.dunlin.mandate.MandateView;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.portal.PortalMandateService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;

/** Where the link in a dunning email leads. */
@Path("/update-payment-method")
@ApplicationScoped
public class UpdatePaymentMethodPage {
  @Inject PaymentMethodPages pages;
  @Inject PageGate gate;
  @Inject Binder binder;
  @Inject PortalMandateService mandates;

  @GET
  public Response show(@BeanParam HostedRequest request) {
    return pages.show(LinkKind.PAYMENT_METHOD, request);
  }

  @POST
  public Response submit(@BeanParam HostedRequest request, InputStream body) {
    return pages.submit(LinkKind.PAYMENT_METHOD, request, body);
  }

  @GET
  @Path("limits/{id}")
  public Response limits(@BeanParam HostedRequest request, @PathParam("id") String id) {
    return gate.open(LinkKind.PAYMENT_METHOD, request, visit -> limitsPage(visit, id));
  }

  @POST
  @Path("limits/{id}")
  public Response saveLimits(
      @BeanParam HostedRequest request, @PathParam("id") String id, InputStream body) {
    return gate.submit(
        LinkKind.PAYMENT_METHOD,
        request,
        body,
        visit -> {
          PortalMandateService.LimitsForm form =
              binder.bind(visit.form().input(), PortalMandateService.LimitsForm.class);
          visit.run(() -> mandates.set(visit.visitor(), id, form));
          return Rendering.redirect(Notice.LIMITS_SAVED.addedTo(visit.link().url())).build();
        },
        visit -> limitsPage(visit, id));
  }

  /** Where a Stripe page that an earlier release opened returns to. */
  @GET
  @Path("saved")
  public Response saved() {
    return ProcessorReturnResource.thanks(false);
  }

  /** Once the limits hold up no payment, the link leads back to how things stand. */
  private Response limitsPage(PageVisit visit, String id) {
    return visit.call(
        () -> {
          if (mandates.pageOf(visit.visitor(), id).isEmpty()) {
            return Rendering.redirect(Notice.OUT_OF_DATE.addedTo(visit.link().url())).build();
          }
          MandateView mandate = mandates.get(visit.visitor(), id);
          return visit.show(
              "limits",
              Map.of("mandate", mandate, "current", mandates.form(visit.visitor(), mandate)));
        });
  }
}
