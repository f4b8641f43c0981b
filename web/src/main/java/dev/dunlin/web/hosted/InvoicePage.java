package dev.dunlin.web.hosted;

import dev.dunlin.hosted.PayOnline;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.pdf.InvoicePrinter;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.link.LinkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;

/** The page of an invoice. */
@Path("/invoice")
@ApplicationScoped
public class InvoicePage {
  @Inject PageGate gate;
  @Inject Binder binder;
  @Inject ProcessorTrips trips;
  @Inject PayOnline online;
  @Inject InvoiceQueries invoices;
  @Inject InvoicePrinter printer;

  @GET
  public Response show(@BeanParam Arrival arrival) {
    return gate.open(LinkKind.INVOICE, arrival, this::page);
  }

  @GET
  @Path("pdf")
  public Response pdf(@BeanParam Arrival arrival) {
    return gate.open(
        LinkKind.INVOICE,
        arrival,
        visit -> {
          InvoiceDocument document = visit.call(() -> invoices.document(visit.link().subjectId()));
          return Rendering.guarded(Response.ok(printer.print(document), "application/pdf"))
              .header(
                  HttpHeaders.CONTENT_DISPOSITION,
                  "attachment; filename=\"" + printer.fileName(document.invoice()) + "\"")
              .build();
        });
  }

  @POST
  public Response pay(@BeanParam Arrival arrival, InputStream body) {
    return gate.submit(
        LinkKind.INVOICE,
        arrival,
        body,
        visit -> {
          PayOnline.PayForm form = binder.bind(visit.form().input(), PayOnline.PayForm.class);
          return trips.saveCard(visit, "", visit.call(() -> online.pay(visit.visitor(), form)));
        },
        this::page);
  }

  @POST
  @Path("confirm")
  public Response confirm(@BeanParam Arrival arrival, InputStream body) {
    return gate.submit(
        LinkKind.INVOICE,
        arrival,
        body,
        visit -> trips.confirm(visit, visit.link().subjectId()),
        this::page);
  }

  private Response page(PageVisit visit) {
    PayOnline.Bill bill = visit.call(() -> online.bill(visit.visitor()));
    boolean awaitsNews =
        bill.stage() == PaymentStage.PROCESSING
            || (visit.isBackFromProcessor() && bill.awaitsProcessor());
    return visit.isWaiting() && awaitsNews
        ? visit.waitAt(visit.link().url())
        : visit.show("invoice", Map.of("bill", bill));
  }
}
