package dev.dunlin.web.api.billing;

import dev.dunlin.invoice.InvoiceDetails;
import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.LinkedInvoice;
import dev.dunlin.invoice.collection.InvoicePaymentService;
import dev.dunlin.invoice.document.InvoicePrinter;
import dev.dunlin.invoice.draft.InvoiceService;
import dev.dunlin.invoice.draft.NewInvoice;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.KeyRights;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Invoices. */
@Path("v1/invoices")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class InvoicesResource {
  @Inject ApiCall call;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceService manager;
  @Inject InvoicePaymentService payer;
  @Inject InvoiceLinks links;
  @Inject KeyRights key;
  @Inject InvoicePrinter printer;

  @POST
  @Creates
  @Operation(summary = "Create a standalone draft")
  public LinkedInvoice create(NewInvoice body) {
    return linked(manager.create(body));
  }

  @GET
  @Operation(summary = "List invoices")
  public Page<LinkedInvoice> list(
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("subscription_id") @Nullable String subscriptionId,
      @QueryParam("status") @Nullable InvoiceStatus status,
      @BeanParam Paging paging) {
    return invoices.list(customerId, subscriptionId, status, paging.request()).map(this::linked);
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get an invoice")
  public LinkedInvoice get(@PathParam("id") String id) {
    return linked(invoices.get(id));
  }

  @GET
  @Path("{id}/pdf")
  @Produces("application/pdf")
  @Operation(summary = "Download an invoice as a PDF")
  public Response pdf(@PathParam("id") String id) {
    InvoiceDocument document = invoices.document(id);
    // Drawn as the answer is written, when the transaction has given its connection back.
    StreamingOutput pdf = out -> out.write(printer.print(document));
    return Response.ok(pdf, "application/pdf")
        .header(
            HttpHeaders.CONTENT_DISPOSITION,
            "attachment; filename=\"" + printer.fileName(document.invoice()) + "\"")
        .build();
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change an invoice's description or metadata")
  public LinkedInvoice update(@PathParam("id") String id, Patch<InvoiceDetails> body) {
    return linked(manager.update(id, body));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a standalone draft")
  public Deleted delete(@PathParam("id") String id) {
    return manager.deleteDraft(id);
  }

  @POST
  @Path("{id}/finalize")
  @Operation(summary = "Number a draft and fix its lines")
  public LinkedInvoice finalizeDraft(@PathParam("id") String id) {
    return call.thenAnswer(linked(manager.finalizeDraft(id)), () -> linked(invoices.get(id)));
  }

  @POST
  @Path("{id}/pay")
  @Operation(summary = "Charge an invoice, or record it as paid out of band")
  public LinkedInvoice pay(@PathParam("id") String id, InvoicePaymentService.Payment body) {
    return call.thenAnswer(linked(payer.pay(id, body)), () -> linked(payer.outcome(id)));
  }

  @POST
  @Path("{id}/void")
  @Operation(summary = "Void an invoice")
  public LinkedInvoice markVoid(@PathParam("id") String id) {
    return linked(manager.markVoid(id));
  }

  @POST
  @Path("{id}/mark-uncollectible")
  @Operation(summary = "Write an invoice off")
  public LinkedInvoice markUncollectible(@PathParam("id") String id) {
    return linked(manager.markUncollectible(id));
  }

  private LinkedInvoice linked(InvoiceView invoice) {
    return new LinkedInvoice(
        invoice,
        invoice.finalizedAt() != null && key.mayReadSecrets() ? links.of(invoice).url() : null);
  }
}
