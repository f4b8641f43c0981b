package dev.dunlin.payment.method;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.charge.ChargeCalls;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.outside.OutsideCall;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.Processors;
import dev.dunlin.processor.stripe.StripeGateway;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What only a Stripe processor offers. Stripe is asked once the request has been checked. */
@Stateless
@TransactionAttribute(MANDATORY)
public class StripeService {
  /** The body that opens Stripe's page for saving a card. */
  public record NewSetupSession(
      @NotNull String customerId,
      @NotNull @Size(max = 2000) String successUrl,
      @Size(max = 2000) @Nullable String cancelUrl) {}

  /** Stripe's page for saving a card. It is not stored, and is in no event. */
  public record SetupSession(
      String id, String object, String customerId, String url, Instant expiresAt) {}

  /** The body that adopts a Stripe customer's methods. */
  public record Adoption(
      @NotNull String customerId,
      @NotNull @Pattern(regexp = "\\w[\\w-]{0,254}", message = "must be a Stripe customer's id")
          String stripeCustomerId) {}

  /** The body that lets a customer confirm a charge with their bank. */
  public record NewAuthentication(
      @NotNull String chargeId, @NotNull @Size(max = 2000) String returnUrl) {}

  /** With no {@code url}, the charge no longer waits for the customer. */
  public record Authentication(String object, String chargeId, @Nullable String url) {}

  @Inject AccountEntities entities;
  @Inject Processors processors;
  @Inject StripeGateway stripe;
  @Inject PaymentMethodAttachmentService attacher;
  @Inject ChargeCalls calls;

  /** The card is attached when Stripe reports that the page was completed. */
  public SetupSession openSetup(String processorId, NewSetupSession request) {
    ProcessorConfig config = stripeConfig(processorId);
    Customer customer = entities.get(Customer.class, request.customerId(), "customer_id");
    requireWebUrl(request.successUrl(), "success_url");
    if (request.cancelUrl() != null) {
      requireWebUrl(request.cancelUrl(), "cancel_url");
    }
    Where own = new Where().is("customer_id", customer.id()).is("processor_id", processorId);
    String earlierToken =
        entities.list(PaymentMethod.class, own.and("not detached")).stream()
            .map(PaymentMethod::token)
            .findFirst()
            .orElse(null);
    StripeGateway.CardSetup setup =
        new StripeGateway.CardSetup(
            customer.id(),
            customer.asBuyer().email(),
            earlierToken,
            request.successUrl(),
            request.cancelUrl());
    StripeGateway.HostedPage page =
        OutsideCall.write(List.of(processorId, setup), () -> stripe.openCardSetup(config, setup));
    return new SetupSession(
        page.id(), "setup_session", customer.id(), page.url(), page.expiresAt());
  }

  /** Returns the methods that are new to the customer. One who has a default keeps it. */
  public Page<PaymentMethodView> adopt(String processorId, Adoption request) {
    ProcessorConfig config = stripeConfig(processorId);
    Customer customer = entities.lock(Customer.class, request.customerId(), "customer_id");
    List<Gateway.Card> cards =
        OutsideCall.read(
            List.of(processorId, request),
            () -> stripe.methodsOf(config, request.stripeCustomerId()));
    List<PaymentMethodView> adopted = new ArrayList<>();
    for (Gateway.Card card : cards) {
      attacher
          .attachOnce(customer, processorId, card, null, Dispatch.INLINE)
          .ifPresent(adopted::add);
    }
    Collections.reverse(adopted);
    return Page.of(adopted, false);
  }

  public Authentication authenticate(String processorId, NewAuthentication request) {
    ProcessorConfig config = stripeConfig(processorId);
    Charge charge = entities.get(Charge.class, request.chargeId(), "charge_id");
    requireWebUrl(request.returnUrl(), "return_url");
    if (!charge.processorId().equals(processorId)) {
      throw Refusal.invalid("charge_id", "was made on another processor");
    }
    if (charge.status() != ChargeStatus.REQUIRES_ACTION) {
      throw Refusal.wrongState("charge", charge.status(), "be authenticated");
    }
    String token = entities.referred(PaymentMethod.class, charge.paymentMethodId()).token();
    Gateway.ChargeCall call = charge.call(token);
    Optional<String> url =
        OutsideCall.write(request, () -> stripe.authenticate(config, call, request.returnUrl()));
    if (url.isEmpty()) {
      CallContext context = UnitOfWork.current().context();
      UnitOfWork.current().afterCommit(() -> calls.examine(context, List.of(request.chargeId())));
    }
    return new Authentication("authentication", charge.id(), url.orElse(null));
  }

  private ProcessorConfig stripeConfig(String processorId) {
    if (entities.get(Processor.class, processorId).kind() != ProcessorKind.STRIPE) {
      throw Refusal.conflict("stripe_only", "Only a stripe processor can do this.");
    }
    return processors.config(processorId);
  }

  /** The customer's browser goes there, not Dunlin, so any host will do. */
  private static void requireWebUrl(String url, String param) {
    if (!url.matches("https?://[^\\s/?#]\\S*")) {
      throw Refusal.invalid(param, "must be an http or https URL");
    }
  }
}
