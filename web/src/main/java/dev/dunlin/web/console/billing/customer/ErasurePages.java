package dev.dunlin.web.console.billing.customer;

import dev.dunlin.customer.CustomerService;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.erasure.ErasureService;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;

/** Erases a customer's personal data, and shows how far that is. */
@ApplicationScoped
public class ErasurePages implements ConsolePages {
  private static final String CONSEQUENCE =
      "Their name, addresses, tax ID, emails, card details and metadata are erased everywhere, also"
          + " from their invoices. Amounts, numbers and reports stay. Save first any invoice that"
          + " you must keep with their name on it. It cannot be undone.";

  /** The form that asks for an id. */
  public record Chosen(@NotNull String customerId) {}

  @Inject CustomerService customers;
  @Inject ErasureService erasures;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("customers/erase", this::eraseById);
    routes.action("customers/{id}/erase", this::erase);
    routes.page("customers/{id}/erasure", this::show);
  }

  private Form erase(Visit visit) {
    CustomerView customer = customers.get(visit.id());
    return Form.titled("Delete and erase a customer")
        .note("This cancels the subscriptions of " + BillingBlocks.nameOf(customer) + " at once.")
        .note(CONSEQUENCE)
        .submit("Delete and erase", input -> start(customer.id()))
        .danger();
  }

  /** A deleted customer has no page to start from. */
  private Form eraseById(Visit visit) {
    return Form.titled("Erase a customer")
        .note("A customer who has not been deleted yet is deleted first. " + CONSEQUENCE)
        .text("customer_id", "Customer ID")
        .required()
        .submit("Erase", input -> start(input.as(Chosen.class).customerId()))
        .danger();
  }

  private ActionResult start(String id) {
    erasures.start(id);
    return ActionResult.to("customers/" + id + "/erasure", "The customer is deleted.").about(id);
  }

  private Screen show(Visit visit) {
    ErasureService.ErasureView erasure = erasures.get(visit.id());
    return Screen.titled("Erasure of a customer")
        .under("Customers", "customers")
        .liveWhile(erasure.completedAt() == null)
        .add(
            "Details",
            Facts.of("Status", Phrases.words(erasure.status()))
                .andIfAny(
                    "Waiting for",
                    erasure.waitingFor() == null ? null : Phrases.words(erasure.waitingFor()))
                .and("Customer", Ui.copyable(erasure.customerId()))
                .and("Requested", erasure.requestedAt())
                .andIfAny("Completed", erasure.completedAt()));
  }
}
