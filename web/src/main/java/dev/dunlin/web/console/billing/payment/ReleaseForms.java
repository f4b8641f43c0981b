package dev.dunlin.web.console.billing.payment;

import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.charge.ChargeReleaseService;
import dev.dunlin.payment.refund.RefundQueries;
import dev.dunlin.payment.refund.RefundService;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Sends charges and refunds that have been held since a restore. */
@ApplicationScoped
public class ReleaseForms implements ConsolePages {
  @Inject PaymentQueries payments;
  @Inject RefundQueries refundQueries;
  @Inject ChargeReleaseService charges;
  @Inject RefundService refunds;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("charges/{id}/release", this::charge);
    routes.action("refunds/{id}/release", this::refund);
  }

  private Form charge(Visit visit) {
    ChargeView charge = payments.charge(visit.id());
    return BillingBlocks.confirmation(
            "Release a charge",
            "The customer is charged "
                + BillingBlocks.amount(charge.amountAtom(), charge.currency())
                + ". Check at the processor first that they did not pay this before the restore.",
            "Release charge",
            () -> charges.release(charge.id()),
            ActionResult.to("payments/" + charge.paymentIntentId(), "The charge is released."))
        .danger();
  }

  private Form refund(Visit visit) {
    RefundView refund = refundQueries.get(visit.id());
    return BillingBlocks.confirmation(
            "Release a refund",
            "The customer gets back "
                + BillingBlocks.amount(refund.amountAtom(), refund.currency())
                + ". Check at the processor first that this was not refunded before the restore.",
            "Release refund",
            () -> refunds.release(refund.id()),
            ActionResult.to("payments/" + refund.paymentIntentId(), "The refund is released."))
        .danger();
  }
}
