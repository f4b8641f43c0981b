package dev.dunlin.web.api;

import dev.dunlin.invoice.InvoiceDetails;
import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.ManageInvoices;
import dev.dunlin.invoice.NewInvoice;
import dev.dunlin.invoice.PayInvoice;
import dev.dunlin.invoice.pdf.InvoicePrinter;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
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
  @Inject ManageInvoices manager;
  @Inject PayInvoice payer;
  @Inject InvoicePrinter printer;

  @POST
  @Creates
  @Operation(summary = "Create a standalone draft")
  public InvoiceView create(NewInvoice body) {
    return manager.create(body);
  }

  @GET
  @Operation(summary = "List invoices")
  public Page<InvoiceView> list(
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("subscription_id") @Nullable String subscriptionId,
      @QueryParam("status") @Nullable InvoiceStatus status,
      @BeanParam Paging paging) {
    return invoices.list(customerId, subscriptionId, status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get an invoice")
  public InvoiceView get(@PathParam("id") String id) {
    return invoices.get(id);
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
  public InvoiceView update(@PathParam("id") String id, Patch<InvoiceDetails> body) {
    return manager.update(id, body);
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
  public InvoiceView finalizeDraft(@PathParam("id") String id) {
    return call.thenAnswer(manager.finalizeDraft(id), () -> invoices.get(id));
  }

  @POST
  @Path("{id}/pay")
  @Operation(summary = "Charge an invoice, or record it as paid out of band")
  public InvoiceView pay(@PathParam("id") String id, PayInvoice.Payment body) {
    return call.thenAnswer(payer.pay(id, body), () -> payer.outcome(id));
  }

  @POST
  @Path("{id}/void")
  @Operation(summary = "Void an invoice")
  public InvoiceView markVoid(@PathParam("id") String id) {
    return manager.markVoid(id);
  }

  @POST
  @Path("{id}/mark-uncollectible")
  @Operation(summary = "Write an invoice off")
  public InvoiceView markUncollectible(@PathParam("id") String id) {
    return manager.markUncollectible(id);
  }
}
