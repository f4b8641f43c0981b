package dev.dunlin.web.console.billing.customer;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.CustomerDetails;
import dev.dunlin.customer.CustomerService;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.payment.method.PaymentMethodAttachmentService;
import dev.dunlin.processor.ProcessorService;
import dev.dunlin.processor.ProcessorView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds, changes and deletes customers and their payment methods. */
@ApplicationScoped
public class CustomerForms implements ConsolePages {
  private static final Map<String, String> TEST_TOKENS =
      Form.options(
          "tok_ok", "Succeeds",
          "tok_insufficient_funds", "Is declined for lack of funds",
          "tok_stolen_card", "Is declined for good",
          "tok_requires_action", "Waits for the customer",
          "tok_pending", "Succeeds after two days",
          "tok_lost_answer", "Succeeds, but the call times out");

  @Inject CustomerService customers;
  @Inject PaymentMethodService methods;
  @Inject PaymentMethodAttachmentService attacher;
  @Inject ProcessorService processors;
  @Inject FormChoices choices;
  @Inject NamedLinks names;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("customers/new", this::create);
    routes.action("customers/{id}/edit", this::edit);
    routes.action("customers/{id}/delete", this::delete);
    routes.action("customers/{id}/payment-methods/new", this::attach);
    routes.action("payment-methods/{id}/make-default", this::makeDefault);
    routes.action("payment-methods/{id}/remove", this::detach);
  }

  private Form create(Visit visit) {
    return fields(Form.titled("Add a customer"), visit, null)
        .submit(
            "Add customer",
            input ->
                ActionResult.to(
                    "customers/" + customers.create(input.as(CustomerDetails.class)).id(),
                    "The customer is added."));
  }

  private Form edit(Visit visit) {
    CustomerView customer = customers.get(visit.id());
    return BillingBlocks.saving(
        fields(Form.titled("Edit a customer").from(customer), visit, customer.couponId()),
        "customers/" + customer.id(),
        input -> customers.update(customer.id(), input.patch(CustomerDetails.class)));
  }

  private Form fields(Form form, Visit visit, @Nullable String couponId) {
    form.text("name", "Name")
        .half()
        .text("email", "Email")
        .half()
        .timeZone("time_zone", "Time zone")
        .placeholder(visit.zone().getId())
        .half()
        .text("external_id", "External ID")
        .half()
        .heading("Address")
        .text("address.line1", "Line 1")
        .half()
        .text("address.line2", "Line 2")
        .half()
        .text("address.city", "City")
        .half()
        .text("address.postal_code", "Postal code")
        .half()
        .text("address.state", "State")
        .half()
        .text("address.country", "Country")
        .half()
        .heading("Billing")
        .text("tax_id", "Tax ID")
        .half()
        .select(
            "tax_exempt",
            "Tax status",
            Form.options("none", "Taxable", "exempt", "Exempt", "reverse_charge", "Reverse charge"))
        .required()
        .half();
    return choices.addCoupon(form, couponId, names.of(couponId));
  }

  private Form delete(Visit visit) {
    CustomerView customer = customers.get(visit.id());
    return BillingBlocks.confirmation(
            "Delete a customer",
            "This cancels the subscriptions of "
                + BillingBlocks.nameOf(customer)
                + " at once and removes their payment methods. Their invoices and payments stay. It cannot be undone.",
            "Delete customer",
            () -> customers.delete(customer.id()),
            ActionResult.to("customers", "The customer is deleted."))
        .danger();
  }

  private Form attach(Visit visit) {
    String id = customers.get(visit.id()).id();
    List<ProcessorView> all = new ArrayList<>(processors.list(BillingBlocks.MANY).data());
    // Oldest first, which in a sandbox is the sandbox's own.
    Collections.reverse(all);
    boolean isLive = visit.account().livemode();
    return Form.titled("Add a payment method")
        .fixed("customer_id", id)
        .when(
            all.size() > 1,
            form ->
                form.select(
                        "processor_id",
                        "Processor",
                        Form.options(
                            all,
                            ProcessorView::id,
                            processor ->
                                requireNonNullElse(
                                    processor.name(), Phrases.words(processor.kind()))))
                    .required())
        .text("token", "Token", isLive ? Map.of() : TEST_TOKENS)
        .required()
        .placeholder(isLive ? "" : "tok_ok")
        .hint(
            "The processor's token, never a card number. To have the customer enter a card, send them a portal link.")
        .checkbox("make_default", "Make it the default")
        .value(true)
        .submit(
            "Add payment method",
            input ->
                ActionResult.to("customers/" + id, "The payment method is added.")
                    .about(
                        attacher
                            .attach(input.as(PaymentMethodAttachmentService.NewPaymentMethod.class))
                            .id()));
  }

  private Form makeDefault(Visit visit) {
    PaymentMethodView method = methods.get(visit.id());
    return Form.titled("Change the default payment method")
        .note(
            "Invoices are charged to "
                + method.label()
                + " from now on, unless their subscription has a method of its own.")
        .fixed("default_payment_method_id", method.id())
        .submit(
            "Make default",
            input -> {
              customers.update(method.customerId(), input.patch(CustomerDetails.class));
              return ActionResult.to("customers/" + method.customerId(), "The default is changed.");
            });
  }

  private Form detach(Visit visit) {
    PaymentMethodView method = methods.get(visit.id());
    return BillingBlocks.confirmation(
            "Remove a payment method",
            method.label()
                + " is not charged again. If it is the default, the customer's newest method takes its place, unless that is unproven. Subscriptions that name it follow the default.",
            "Remove payment method",
            () -> methods.detach(method.id()),
            ActionResult.to("customers/" + method.customerId(), "The payment method is removed."))
        .danger();
  }
}
