package dev.dunlin.payment.charge;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.IntentStatus;
import dev.dunlin.payment.NewPaymentIntent;
import dev.dunlin.payment.PaymentErrors;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.restore.References;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.webhook.delivery.PaymentEndpoints;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Charges, captures and cancels payments that are for no invoice. */
@Stateless
@TransactionAttribute(MANDATORY)
public class OneTimePaymentService {
  /** The body of another attempt. Without a method, the customer's default is charged. */
  public record Confirm(@Nullable String paymentMethodId) {}

  /** The body of a capture. Without an amount, all that is held is taken; the rest is released. */
  public record Capture(@Min(1) @Nullable Long amountAtom) {}

  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject PaymentMethodService methods;
  @Inject ChargeAttempts attempts;
  @Inject EventLog events;
  @Inject PaymentEndpoints webhooks;

  public PaymentIntentView create(NewPaymentIntent request) {
    Optional<String> webhookUrl = Optional.ofNullable(request.webhookUrl());
    webhookUrl.ifPresent(webhooks::check);
    entities.lock(Customer.class, request.customerId(), "customer_id");
    if (Boolean.FALSE.equals(request.confirm()) && request.paymentMethodId() != null) {
      throw Refusal.invalid("payment_method_id", "is given when the payment is confirmed");
    }
    PaymentIntent intent = new PaymentIntent(account.stamp(), request);
    References.ofRequestThatMade(intent.id()).ifPresent(intent::collectUnder);
    entities.add(intent);
    webhookUrl.ifPresent(url -> webhooks.attach(intent.id(), url));
    events.created(EventType.PAYMENT_INTENT_CREATED, intent.view());
    return Boolean.FALSE.equals(request.confirm())
        ? intent.view()
        : charge(intent, request.paymentMethodId());
  }

  public PaymentIntentView confirm(String id, Confirm request) {
    return charge(lock(id), request.paymentMethodId());
  }

  public PaymentIntentView capture(String id, Capture request) {
    PaymentIntentView intent = lock(id).view();
    if (intent.status() != IntentStatus.REQUIRES_CAPTURE) {
      throw Refusal.wrongState("payment intent", intent.status(), "be captured");
    }
    long amount = requireNonNullElse(request.amountAtom(), intent.amountAtom());
    if (amount > intent.amountAtom()) {
      throw Refusal.invalidAmount(
          "amount_atom", "must be at most the %s that is held", intent.amountAtom());
    }
    attempts.beginCapture(latestCharge(intent), amount);
    return intent;
  }

  /** A charge in flight is cancelled at the processor first, and if that fails, so does this. */
  public PaymentIntentView cancel(String id) {
    PaymentIntent intent = lock(id);
    PaymentIntentView before = intent.view();
    if (before.status() == IntentStatus.SUCCEEDED || before.status() == IntentStatus.CANCELLED) {
      throw Refusal.wrongState("payment intent", before.status(), "be cancelled");
    }
    if (!intent.isChargeable()) {
      latestCharge(before).requireNoCapture();
      throw attempts.blockedBy(requireNonNull(before.latestChargeId()));
    }
    intent.cancel();
    return events.changed(EventType.PAYMENT_INTENT_CANCELED, before, intent.view());
  }

  /** The intent once its charge has been sent; a refusal if that was declined. */
  public PaymentIntentView outcome(String id) {
    PaymentIntentView intent = entities.get(PaymentIntent.class, id).view();
    if (intent.failureCode() != null) {
      throw PaymentErrors.declined(intent.failureCode()).with("payment_intent_id", id);
    }
    return intent;
  }

  private PaymentIntentView charge(PaymentIntent intent, @Nullable String methodId) {
    PaymentIntentView debt = intent.view();
    if (!intent.isChargeable()) {
      throw Refusal.wrongState("payment intent", debt.status(), "be charged");
    }
    PaymentMethod method =
        methodId != null
            ? methods.ownedBy(debt.customerId(), methodId, "payment_method_id")
            : methods
                .attachedOf(List.of(debt.customerId()))
                .choose(entities.referred(Customer.class, debt.customerId()), null, List.of())
                .orElseThrow(PaymentErrors::noPaymentMethod);
    if (attempts.isBelowMinimum(method, debt.amountAtom())) {
      throw Refusal.invalid("amount_atom", "is below the processor's minimum");
    }
    attempts.begin(intent, intent.asOneTimeDebt(), method, null, Dispatch.INLINE);
    return intent.view();
  }

  private PaymentIntent lock(String id) {
    PaymentIntent intent = locks.lockOwnerOf(PaymentIntent.class, id, null);
    String invoiceId = intent.view().invoiceId();
    if (invoiceId != null) {
      throw Refusal.conflict(
              "invoice_payment",
              "This payment intent collects an invoice. Pay or void the invoice instead.")
          .with("invoice_id", invoiceId);
    }
    return intent;
  }

  private Charge latestCharge(PaymentIntentView intent) {
    return entities.referred(Charge.class, requireNonNull(intent.latestChargeId()));
  }
}
