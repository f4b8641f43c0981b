package dev.dunlin.web.hosted;

import dev.dunlin.platform.link.LinkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;

/** Where the link in a dunning email leads. */
@Path("/update-payment-method")
@ApplicationScoped
public class UpdatePaymentMethodPage {
  @Inject PaymentMethodPages pages;
  @Inject LimitsPages limits;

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
    return limits.show(LinkKind.PAYMENT_METHOD, request, id);
  }

  @POST
  @Path("limits/{id}")
  public Response saveLimits(
      @BeanParam HostedRequest request, @PathParam("id") String id, InputStream body) {
    return limits.submit(LinkKind.PAYMENT_METHOD, request, id, body);
  }

  /** Where a Stripe page that an earlier release opened returns to. */
  @GET
  @Path("saved")
  public Response saved() {
    return ProcessorReturnResource.thanks(false);
  }
}
