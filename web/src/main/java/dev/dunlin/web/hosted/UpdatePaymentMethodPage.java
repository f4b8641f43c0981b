package dev.dunlin.web.hosted;

import dev.dunlin.platform.link.LinkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;

/** Where the link in a dunning email leads. */
@Path("/update-payment-method")
@ApplicationScoped
public class UpdatePaymentMethodPage {
  @Inject PaymentMethodPages pages;

  @GET
  public Response show(@BeanParam HostedRequest request) {
    return pages.show(LinkKind.PAYMENT_METHOD, request);
  }

  @POST
  public Response submit(@BeanParam HostedRequest request, InputStream body) {
    return pages.submit(LinkKind.PAYMENT_METHOD, request, body);
  }

  /** Where a Stripe page that an earlier release opened returns to. */
  @GET
  @Path("saved")
  public Response saved() {
    return ProcessorReturnResource.thanks(false);
  }
}
