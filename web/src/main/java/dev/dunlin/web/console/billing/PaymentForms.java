package dev.dunlin.web.console.billing;

import static java.util.Objects.requireNonNull;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.CaptureMethod;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.CompleteSandboxAction;
import dev.dunlin.payment.IssueRefund;
import dev.dunlin.payment.NewPaymentIntent;
import dev.dunlin.payment.OneTimePayments;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.RefundQueries;
import dev.dunlin.payment.RefundReason;
import dev.dunlin.payment.RefundView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.Visit;
import dev.dunlin.web.console.kit.Done;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Submitted;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.function.Function;

/** Takes one-time payments, and refunds any payment. */
@ApplicationScoped
public class PaymentForms implements ConsolePages {
  @Inject PaymentQueries payments;
  @Inject OneTimePayments oneTime;
  @Inject IssueRefund refunds;
  @Inject CompleteSandboxAction sandbox;
  @Inject CustomerPicker picker;
  @Inject FormChoices choices;
  @Inject NamedLinks names;
  @Inject RefundQueries refundQueries;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("payments/new", this::create);
    routes.action("payments/{id}/charge", this::charge);
    routes.action("payments/{id}/capture", this::capture);
    routes.action(
        "payments/{id}/cancel",
        visit ->
            Parts.confirmation(
                    "Cancel a payment",
                    "Nothing is taken, and any hold is released.",
                    "Cancel payment",
                    () -> oneTime.cancel(visit.id()),
                    Done.to("payments/" + visit.id(), "The payment is cancelled."))
                .danger());
    routes.action(
        "charges/{id}/complete",
        visit ->
            Parts.confirmation(
                "Confirm a test payment",
                "This plays the customer's part with their bank.",
                "Confirm payment",
                () -> sandbox.complete(visit.id()),
                Done.to("charges/" + visit.id(), "The payment is confirmed.")));
    routes.action("charges/{id}/refund", this::refund);
    routes.action("refunds/{id}/cancel", this::cancelRefund);
  }

  private Form create(Visit visit) {
    String customerId = visit.filter("customer_id");
    Form form =
        choices
            .addCurrency(
                picker
                    .form(visit, "Take a payment")
                    .money("amount_atom", "Amount", "currency")
                    .required()
                    .half())
            .required();
    if (customerId != null) {
      form.select("payment_method_id", "Payment method", choices.methods(customerId))
          .placeholder("The customer's default");
    }
    Function<Submitted, PaymentIntentView> create =
        input -> oneTime.create(picker.resolve(visit, input).as(NewPaymentIntent.class));
    return form.text("description", "Description")
        .radios(
            "capture_method",
            "Capture",
            Form.options(
                "automatic", "Take it now", "manual", "Only hold it: capture it within seven days"))
        .preview(input -> preview(create.apply(input)))
        .submit("Take payment", input -> outcome(create.apply(input).id()));
  }

  private Form charge(Visit visit) {
    PaymentIntentView payment = payments.intent(visit.id());
    Function<Submitted, PaymentIntentView> confirm =
        input -> oneTime.confirm(payment.id(), input.as(OneTimePayments.Confirm.class));
    return Form.titled("Charge a payment")
        .select("payment_method_id", "Payment method", choices.methods(payment.customerId()))
        .placeholder("The customer's default")
        .preview(input -> preview(confirm.apply(input)))
        .submit("Charge", input -> outcome(confirm.apply(input).id()));
  }

  private Form capture(Visit visit) {
    PaymentIntentView payment = payments.intent(visit.id());
    return Form.titled("Capture a payment")
        .money("amount_atom", "Amount", payment.currency())
        .required()
        .value(payment.amountAtom())
        .preview(
            input -> {
              OneTimePayments.Capture request = input.as(OneTimePayments.Capture.class);
              oneTime.capture(payment.id(), request);
              long taken = requireNonNull(request.amountAtom());
              return Facts.of("Taken", Ui.money(taken, payment.currency()))
                  .and("Released", Ui.money(payment.amountAtom() - taken, payment.currency()));
            })
        .submit(
            "Capture",
            input ->
                outcome(
                    oneTime.capture(payment.id(), input.as(OneTimePayments.Capture.class)).id()));
  }

  private Facts preview(PaymentIntentView payment) {
    String methodId = payments.charge(requireNonNull(payment.latestChargeId())).paymentMethodId();
    NamedLinks.Named named = names.of(payment.customerId(), methodId);
    return Facts.of(
            payment.captureMethod() == CaptureMethod.MANUAL ? "Held" : "Charged",
            Ui.money(payment.amountAtom(), payment.currency()))
        .and("Customer", named.text(payment.customerId()))
        .and("Payment method", named.text(methodId));
  }

  private Done outcome(String id) {
    String path = "payments/" + id;
    return Done.to(path, "The charge is sent.")
        .then(
            () ->
                switch (Parts.unlessDeclined(() -> oneTime.outcome(id)).status()) {
                  case SUCCEEDED -> Done.to(path, "The payment succeeded.");
                  case REQUIRES_CAPTURE -> Done.to(path, "The amount is held.");
                  default ->
                      Done.to(path, "The charge is sent, and its outcome is not known yet.")
                          .tone(Tone.INFO);
                });
  }

  private Form refund(Visit visit) {
    ChargeView charge = payments.charge(visit.id());
    CurrencyCode currency = charge.currency();
    NamedLinks.Named named = names.of(charge.customerId(), charge.paymentMethodId());
    String path = "payments/" + charge.paymentIntentId();
    Function<Submitted, RefundView> refund =
        input -> refunds.create(input.as(IssueRefund.NewRefund.class));
    return Form.titled("Refund a payment")
        .fixed("charge_id", charge.id())
        .note(
            Facts.of("Customer", named.text(charge.customerId()))
                .and("Paid", Ui.money(charge.capturedAmountAtom(), currency))
                .andIfAny(
                    "Refunded so far",
                    charge.refundedAmountAtom() == 0
                        ? null
                        : Ui.money(charge.refundedAmountAtom(), currency)))
        .money("amount_atom", "Amount", currency)
        .placeholder("All that is left")
        .half()
        .select(
            "reason",
            "Reason",
            Form.options(
                RefundReason.REQUESTED_BY_CUSTOMER,
                RefundReason.DUPLICATE,
                RefundReason.FRAUDULENT))
        .placeholder("Other")
        .half()
        .checkbox("refunded_out_of_band", "Only record it: the money was given back elsewhere")
        .danger()
        .preview(
            input -> {
              RefundView made = refund.apply(input);
              return Parts.amount(made.amountAtom(), currency)
                  + (made.refundedOutOfBand()
                      ? " is recorded as refunded. Nothing is sent."
                      : " goes back to " + named.text(charge.paymentMethodId()) + ".");
            })
        .submit(
            "Refund payment",
            input -> {
              String id = refund.apply(input).id();
              return Done.to(path, "The refund is sent.")
                  .about(id)
                  .then(() -> refundOutcome(refundQueries.get(id), path));
            });
  }

  private static Done refundOutcome(RefundView refund, String path) {
    String amount = Parts.amount(refund.amountAtom(), refund.currency());
    return switch (refund.status()) {
      case SUCCEEDED -> Done.to(path, amount + " is refunded.");
      case PENDING, REQUIRES_ACTION ->
          Done.to(path, "The refund of " + amount + " is on its way.").tone(Tone.INFO);
      case FAILED, CANCELLED ->
          Done.to(path, "The processor did not make the refund.").tone(Tone.BAD);
    };
  }

  private Form cancelRefund(Visit visit) {
    RefundView refund = refundQueries.get(visit.id());
    Done done = Done.to("payments/" + refund.paymentIntentId(), "The refund is cancelled.");
    return Parts.confirmation(
            "Cancel a refund",
            "The processor is asked not to give back "
                + Parts.amount(refund.amountAtom(), refund.currency())
                + ".",
            "Cancel refund",
            () -> refunds.cancel(refund.id()),
            done.then(
                () -> {
                  refunds.cancelled(refund.id());
                  return done;
                }))
        .danger();
  }
}
