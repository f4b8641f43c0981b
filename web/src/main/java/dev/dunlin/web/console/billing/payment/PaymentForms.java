package dev.dunlin.web.console.billing.payment;

import static java.util.Objects.requireNonNull;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.CaptureMethod;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.NewPaymentIntent;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.charge.OneTimePaymentService;
import dev.dunlin.payment.charge.SandboxActionService;
import dev.dunlin.payment.refund.RefundQueries;
import dev.dunlin.payment.refund.RefundReason;
import dev.dunlin.payment.refund.RefundService;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Promised;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.function.Function;

/** Takes one-time payments, and refunds any payment. */
@ApplicationScoped
public class PaymentForms implements ConsolePages {
  @Inject PaymentQueries payments;
  @Inject OneTimePaymentService oneTime;
  @Inject RefundService refunds;
  @Inject SandboxActionService sandbox;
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
            BillingBlocks.confirmation(
                    "Cancel a payment",
                    "Nothing is taken, and any hold is released.",
                    "Cancel payment",
                    () -> oneTime.cancel(visit.id()),
                    ActionResult.to("payments/" + visit.id(), "The payment is cancelled."))
                .danger());
    routes.action(
        "charges/{id}/complete",
        visit ->
            BillingBlocks.confirmation(
                "Confirm a test payment",
                "This plays the customer's part with their bank.",
                "Confirm payment",
                () -> sandbox.complete(visit.id()),
                ActionResult.to("charges/" + visit.id(), "The payment is confirmed.")));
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
    Function<SubmittedForm, PaymentIntentView> create =
        input -> oneTime.create(picker.resolve(visit, input).as(NewPaymentIntent.class));
    return form.text("description", "Description")
        .radios(
            "capture_method",
            "Capture",
            Form.options(
                "automatic", "Take it now", "manual", "Only hold it: capture it within seven days"))
        .preview(input -> preview(create.apply(input)))
        .submit("Take payment", input -> confirmed(input, create.apply(input)));
  }

  private Form charge(Visit visit) {
    PaymentIntentView payment = payments.intent(visit.id());
    Function<SubmittedForm, PaymentIntentView> confirm =
        input -> oneTime.confirm(payment.id(), input.as(OneTimePaymentService.Confirm.class));
    return Form.titled("Charge a payment")
        .select("payment_method_id", "Payment method", choices.methods(payment.customerId()))
        .placeholder("The customer's default")
        .preview(input -> preview(confirm.apply(input)))
        .submit("Charge", input -> confirmed(input, confirm.apply(input)));
  }

  private Form capture(Visit visit) {
    PaymentIntentView payment = payments.intent(visit.id());
    return Form.titled("Capture a payment")
        .money("amount_atom", "Amount", payment.currency())
        .required()
        .value(payment.amountAtom())
        .hint(
            BillingBlocks.amount(payment.amountAtom(), payment.currency())
                + " is held. What you do not take is released.")
        .preview(
            input -> {
              OneTimePaymentService.Capture request = input.as(OneTimePaymentService.Capture.class);
              oneTime.capture(payment.id(), request);
              long taken = requireNonNull(request.amountAtom());
              return Facts.of("Taken", Ui.money(taken, payment.currency()))
                  .and("Released", Ui.money(payment.amountAtom() - taken, payment.currency()));
            })
        .submit(
            "Capture",
            input ->
                outcome(
                    oneTime
                        .capture(payment.id(), input.as(OneTimePaymentService.Capture.class))
                        .id()));
  }

  private ActionResult confirmed(SubmittedForm input, PaymentIntentView payment) {
    input.requireAsPreviewed(preview(payment));
    return outcome(payment.id());
  }

  private Promised preview(PaymentIntentView payment) {
    String methodId = payments.charge(requireNonNull(payment.latestChargeId())).paymentMethodId();
    NamedLinks.Named named = names.of(payment.customerId(), methodId);
    Facts facts =
        Facts.of(
                payment.captureMethod() == CaptureMethod.MANUAL ? "Held" : "Charged",
                Ui.money(payment.amountAtom(), payment.currency()))
            .and("Customer", named.text(payment.customerId()))
            .and("Payment method", named.text(methodId));
    return Promised.of(facts, payment.customerId(), methodId, payment.amountAtom());
  }

  private ActionResult outcome(String id) {
    String path = "payments/" + id;
    return ActionResult.to(path, "The charge is sent.")
        .then(
            () ->
                switch (BillingBlocks.unlessDeclined(() -> oneTime.outcome(id)).status()) {
                  case SUCCEEDED -> ActionResult.to(path, "The payment succeeded.");
                  case REQUIRES_CAPTURE -> ActionResult.to(path, "The amount is held.");
                  case REQUIRES_ACTION ->
                      ActionResult.to(path, "The charge waits for the customer to confirm it.")
                          .tone(Tone.INFO);
                  default ->
                      ActionResult.to(path, "The charge is sent, and its outcome is not known yet.")
                          .tone(Tone.INFO);
                });
  }

  private Form refund(Visit visit) {
    ChargeView charge = payments.charge(visit.id());
    long left = refunds.leftToRefund(charge.id());
    if (left <= 0) {
      throw Refusal.conflict(
          "charge_already_refunded", "Nothing of this payment is left to refund.");
    }
    CurrencyCode currency = charge.currency();
    NamedLinks.Named named = names.of(charge.customerId(), charge.paymentMethodId());
    String method = named.text(charge.paymentMethodId());
    String path = "payments/" + charge.paymentIntentId();
    Function<SubmittedForm, RefundView> refund =
        input -> refunds.create(input.as(RefundService.NewRefund.class));
    return Form.titled("Refund a payment")
        .fixed("charge_id", charge.id())
        .note(
            Facts.of("Customer", named.text(charge.customerId()))
                .and("Paid", Ui.money(charge.capturedAmountAtom(), currency))
                .andIfAny(
                    "Refunded so far",
                    charge.refundedAmountAtom() == 0
                        ? null
                        : Ui.money(charge.refundedAmountAtom(), currency))
                .and("Left to refund", Ui.money(left, currency)))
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
        .preview(input -> promise(refund.apply(input), method))
        .submit(
            "Refund payment",
            input -> {
              RefundView made = refund.apply(input);
              input.requireAsPreviewed(promise(made, method));
              String id = made.id();
              return ActionResult.to(path, "The refund is sent.")
                  .about(id)
                  .then(() -> refundOutcome(refundQueries.get(id), path));
            });
  }

  private static Promised promise(RefundView refund, String method) {
    return Promised.of(
        BillingBlocks.amount(refund.amountAtom(), refund.currency())
            + (refund.refundedOutOfBand()
                ? " is recorded as refunded. Nothing is sent."
                : " goes back to " + method + "."),
        refund.amountAtom());
  }

  private static ActionResult refundOutcome(RefundView refund, String path) {
    String amount = BillingBlocks.amount(refund.amountAtom(), refund.currency());
    return switch (refund.status()) {
      case SUCCEEDED -> ActionResult.to(path, amount + " is refunded.");
      case PENDING, REQUIRES_ACTION ->
          ActionResult.to(path, "The refund of " + amount + " is on its way.").tone(Tone.INFO);
      case FAILED, CANCELLED ->
          ActionResult.to(path, "The processor did not make the refund.").tone(Tone.BAD);
    };
  }

  private Form cancelRefund(Visit visit) {
    RefundView refund = refundQueries.get(visit.id());
    ActionResult done =
        ActionResult.to("payments/" + refund.paymentIntentId(), "The refund is cancelled.");
    return BillingBlocks.confirmation(
            "Cancel a refund",
            "The processor is asked not to give back "
                + BillingBlocks.amount(refund.amountAtom(), refund.currency())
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
