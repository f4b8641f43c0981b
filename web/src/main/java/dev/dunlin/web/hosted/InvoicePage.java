package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.InvoicePageFacts;
import dev.dunlin.hosted.InvoicePageService;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.document.InvoicePrinter;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.portal.PortalMandateService;
import dev.dunlin.web.hosted.model.InvoiceScreen;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The page of an invoice. */
@Path("/invoice")
@ApplicationScoped
public class InvoicePage {
  @Inject PageGate gate;
  @Inject Binder binder;
  @Inject ProcessorReturnResource processorReturns;
  @Inject InvoicePageService service;
  @Inject InvoiceQueries invoices;
  @Inject InvoicePrinter printer;
  @Inject PortalMandateService mandates;

  @GET
  public Response show(@BeanParam HostedRequest request) {
    return gate.open(LinkKind.INVOICE, request, this::page);
  }

  @GET
  @Path("pdf")
  public Response pdf(@BeanParam HostedRequest request) {
    return gate.open(
        LinkKind.INVOICE,
        request,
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
  public Response pay(@BeanParam HostedRequest request, InputStream body) {
    return gate.submit(
        LinkKind.INVOICE,
        request,
        body,
        visit -> {
          InvoicePageService.PayForm form =
              binder.bind(visit.form().input(), InvoicePageService.PayForm.class);
          return processorReturns.saveCard(
              visit, "", visit.call(() -> service.pay(visit.visitor(), form)));
        },
        this::page);
  }

  @POST
  @Path("confirm")
  public Response confirm(@BeanParam HostedRequest request, InputStream body) {
    return gate.submit(
        LinkKind.INVOICE,
        request,
        body,
        visit -> processorReturns.confirm(visit, visit.link().subjectId()),
        this::page);
  }

  private Response page(PageVisit visit) {
    InvoicePageFacts state = visit.call(() -> service.state(visit.visitor()));
    if ((visit.isWaiting() && state.stage() == PaymentStage.PROCESSING)
        || (visit.isBackFromProcessor() && state.awaitsProcessor())) {
      return visit.waitAt(visit.link().url(), "Go back to the invoice");
    }
    Optional<Visitor> from = gate.cameFrom(visit);
    InvoiceScreen screen =
        InvoiceScreen.of(
            state,
            state.mayRestartBilling()
                ? visit.call(() -> service.restartsAfterPaying(visit.visitor()))
                : List.of(),
            from.map(Visitor::link).orElse(null),
            from.filter(there -> state.isBeyondLimits())
                .flatMap(
                    there ->
                        visit.call(() -> mandates.pageOf(there, requireNonNull(state.mandateId()))))
                .orElse(null));
    PageVisit told =
        state.stage() == PaymentStage.UNPAID ? processorReturns.tellingOfNewTerms(visit) : visit;
    return told.show(
        "invoice",
        Map.of("screen", screen, "awaitsCard", state.awaitsCard() && visit.mayHaveEnteredCard()));
  }
}
