package dev.dunlin.web.api.billing;

import dev.dunlin.invoice.creditnote.CreditNoteDetails;
import dev.dunlin.invoice.creditnote.CreditNoteDocument;
import dev.dunlin.invoice.creditnote.CreditNoteIssuingService;
import dev.dunlin.invoice.creditnote.CreditNoteService;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.invoice.creditnote.NewCreditNote;
import dev.dunlin.invoice.document.InvoicePrinter;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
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

/** Credit notes. */
@Path("v1/credit-notes")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class CreditNotesResource {
  @Inject CreditNoteIssuingService issuer;
  @Inject CreditNoteService notes;
  @Inject InvoicePrinter printer;

  @POST
  @Creates
  @Operation(summary = "Create a credit note")
  public CreditNoteView create(NewCreditNote body) {
    return issuer.create(body);
  }

  @GET
  @Operation(summary = "List credit notes")
  public Page<CreditNoteView> list(
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("invoice_id") @Nullable String invoiceId,
      @BeanParam Paging paging) {
    return notes.list(customerId, invoiceId, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a credit note")
  public CreditNoteView get(@PathParam("id") String id) {
    return notes.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a credit note's metadata")
  public CreditNoteView update(@PathParam("id") String id, Patch<CreditNoteDetails> body) {
    return notes.update(id, body);
  }

  @GET
  @Path("{id}/pdf")
  @Produces("application/pdf")
  @Operation(summary = "Download a credit note as a PDF")
  public Response pdf(@PathParam("id") String id) {
    CreditNoteDocument document = notes.document(id);
    StreamingOutput pdf = out -> out.write(printer.print(document));
    return Response.ok(pdf, "application/pdf")
        .header(
            HttpHeaders.CONTENT_DISPOSITION,
            "attachment; filename=\"" + document.note().number() + ".pdf\"")
        .build();
  }
}
