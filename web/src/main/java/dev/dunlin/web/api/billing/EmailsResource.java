package dev.dunlin.web.api.billing;

import dev.dunlin.mail.EmailService;
import dev.dunlin.mail.EmailStatus;
import dev.dunlin.mail.EmailView;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.web.conventions.RevealsSecret;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The emails that Dunlin has written for the account. */
@Path("v1/emails")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class EmailsResource {
  @Inject EmailService emails;

  @GET
  @Operation(summary = "List emails, without their bodies")
  public Page<EmailView> list(
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("invoice_id") @Nullable String invoiceId,
      @QueryParam("status") @Nullable EmailStatus status,
      @BeanParam Paging paging) {
    return emails.list(customerId, invoiceId, status, paging.request());
  }

  @GET
  @Path("{id}")
  @RevealsSecret
  @Operation(summary = "Get an email with its text and HTML")
  public EmailView get(@PathParam("id") String id) {
    return emails.get(id);
  }

  @POST
  @Path("{id}/resend")
  @Operation(summary = "Send an email that failed or was kept")
  public EmailView resend(@PathParam("id") String id) {
    return emails.resend(id);
  }
}
