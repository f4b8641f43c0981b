package dev.dunlin.invoice.collection;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.PeriodBreak;
import dev.dunlin.payment.restore.Debt;
import dev.dunlin.payment.restore.References;
import java.util.Optional;

/** The reference that all charges of an invoice carry. */
public final class InvoiceDebts {
  private InvoiceDebts() {}

  /** For a new invoice that belongs to nothing which a backup could hold. */
  public static Optional<String> referenceOfRequest(Invoice draft) {
    return switch (draft.reason()) {
      case SUBSCRIPTION_CREATE -> References.ofRequestThatMade(subscription(draft));
      case SUBSCRIPTION_CHARGE, MANUAL -> References.ofRequestThatMade(draft.id());
      default -> Optional.empty();
    };
  }

  static Debt of(Invoice invoice) {
    return new Debt(
        invoice.id(),
        requireNonNullElse(invoice.collection().callReference(), reference(invoice)),
        invoice.reason() == BillingReason.SUBSCRIPTION_CYCLE
                || invoice.reason() == BillingReason.SUBSCRIPTION_RESUME
            ? invoice.period().start()
            : null);
  }

  private static String reference(Invoice invoice) {
    return switch (invoice.reason()) {
      case SUBSCRIPTION_CREATE -> References.of(subscription(invoice), "first");
      case SUBSCRIPTION_CYCLE ->
          invoice.periodBreak() == PeriodBreak.RESTART
              ? References.ofRestart(subscription(invoice))
              : References.ofRenewal(subscription(invoice), invoice.period().start());
      case SUBSCRIPTION_RESUME -> References.ofRestart(subscription(invoice));
      case SUBSCRIPTION_UPDATE ->
          References.ofUpdate(subscription(invoice), invoice.period().end());
      case SUBSCRIPTION_PLAN_CHANGE -> References.ofPlanChange(subscription(invoice));
      case SUBSCRIPTION_CANCEL -> References.of(subscription(invoice), "final");
      case SUBSCRIPTION_CHARGE, MANUAL -> invoice.id();
    };
  }

  private static String subscription(Invoice invoice) {
    return requireNonNullElse(invoice.subscriptionId(), invoice.customerId());
  }
}
