package dev.dunlin.web.console.billing.customer;

import dev.dunlin.customer.CustomerService;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.platform.Refusal;
import dev.dunlin.portal.NewPortalSession;
import dev.dunlin.portal.PortalSessionService;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Makes links to the hosted pages. They act for the customer, so each is an action, and is logged.
 */
@ApplicationScoped
public class CustomerLinkForms implements ConsolePages {
  private static final Map<String, String> LIFETIMES =
      Form.options("P1D", "A day", "PT1H", "An hour", "P7D", "A week", "P30D", "30 days");

  @Inject CustomerService customers;
  @Inject PortalSessionService portal;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceLinks invoiceLinks;
  @Inject FormChoices choices;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("customers/{id}/portal-link", this::portalLink);
    routes.action("invoices/{id}/link", this::invoiceLink);
  }

  private Form portalLink(Visit visit) {
    String id = customers.get(visit.id()).id();
    Map<String, String> plans =
        choices.prices(price -> price.billingInterval() != null && price.meterId() == null);
    Map<String, String> features =
        Form.options(
            "payment_method",
            "Change their payment method",
            "invoices",
            "See and pay invoices",
            "pause",
            "Pause and resume",
            "cancel",
            "Cancel",
            "mandates",
            "Raise or lower a mandate",
            "change_plan",
            "Change to a plan below");
    return Form.titled("Get a portal link")
        .fixed("customer_id", id)
        .note("Whoever has the link acts as this customer, so send it only to them.")
        .radios("_lifetime", "It works for", LIFETIMES)
        .checkboxes("features", "They can", features)
        .required()
        .value(List.copyOf(features.keySet()))
        .when(!plans.isEmpty(), form -> form.checkboxes("price_ids", "Plans on offer", plans))
        .submit(
            "Get link",
            input -> {
              input.with("expires_at", visit.now().plus(Duration.parse(input.text("_lifetime"))));
              return ActionResult.to("customers/" + id, "Copy the link now: it is not shown again.")
                  .reveal(portal.create(input.as(NewPortalSession.class)).url());
            });
  }

  private Form invoiceLink(Visit visit) {
    InvoiceView invoice = invoices.get(visit.id());
    if (invoice.finalizedAt() == null) {
      throw Refusal.wrongState("invoice", invoice.status(), "be linked to");
    }
    return Form.titled("Get an invoice link")
        .note(
            "Whoever has the link can see, download and pay this invoice. It works for at least 30 days.")
        .submit(
            "Get link",
            input ->
                ActionResult.to("invoices/" + invoice.id(), "Send this link to the customer.")
                    .reveal(invoiceLinks.of(invoice).url()));
  }
}
