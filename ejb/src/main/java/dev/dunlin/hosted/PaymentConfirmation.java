package dev.dunlin.hosted;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.charge.SandboxActionService;
import dev.dunlin.payment.method.StripeService;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.processor.Processor;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** Lets a customer give the confirmation that their bank has asked for. */
@ApplicationScoped
public class PaymentConfirmation {
  @Inject AccountEntities entities;
  @Inject PaymentQueries payments;
  @Inject SandboxActionService sandbox;
  @Inject StripeService stripe;

  public PaymentStage stage(Invoice invoice) {
    if (invoice.collection().isInFlight()) {
      return waiting(invoice).isPresent()
          ? PaymentStage.AWAITS_CONFIRMATION
          : PaymentStage.PROCESSING;
    }
    return invoice.due() > 0 ? PaymentStage.UNPAID : PaymentStage.CLOSED;
  }

  /** Returns where the customer must go to confirm; empty if nowhere, as after a second click. */
  public Optional<String> confirm(String invoiceId, String returnUrl) {
    return waiting(entities.get(Invoice.class, invoiceId))
        .flatMap(charge -> confirm(charge, returnUrl));
  }

  private Optional<String> confirm(ChargeView charge, String returnUrl) {
    return switch (entities.referred(Processor.class, charge.processorId()).kind()) {
      case SANDBOX -> {
        sandbox.complete(charge.id());
        yield Optional.empty();
      }
      case STRIPE ->
          Optional.ofNullable(
              stripe
                  .authenticate(
                      charge.processorId(),
                      new StripeService.NewAuthentication(charge.id(), returnUrl))
                  .url());
      case HTTP ->
          Optional.of(
              Optional.ofNullable(charge.actionUrl())
                  .orElseThrow(
                      () ->
                          PageErrors.conflict(
                              "Confirm the payment in your bank's app or website, then reload this page.")));
    };
  }

  private Optional<ChargeView> waiting(Invoice invoice) {
    return Optional.ofNullable(invoice.view().paymentIntentId())
        .map(id -> payments.intent(id).latestChargeId())
        .map(payments::charge)
        .filter(charge -> charge.status() == ChargeStatus.REQUIRES_ACTION);
  }
}
