package dev.dunlin.payment.method;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.outside.OutsideCall;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorDeleting;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.Processors;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Saves a processor's token as a customer's payment method. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PaymentMethodAttachmentService {
  /** The body that attaches a method. */
  public record NewPaymentMethod(
      @NotNull String customerId,
      @NotBlank @Size(max = 255) String token,
      @Nullable String processorId,
      @Nullable Boolean makeDefault,
      @Nullable ObjectNode metadata) {}

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject Processors processors;
  @Inject PaymentMethodService methods;

  public PaymentMethodView attach(NewPaymentMethod request) {
    if (request.token().replaceAll("[ -]", "").matches("\\d{12,19}")) {
      throw Refusal.invalid(
          "token",
          "looks like a card number, which Dunlin never accepts; give the processor's token");
    }
    ProcessorConfig config = processors.named(request.processorId());
    Customer customer = entities.lock(Customer.class, request.customerId(), "customer_id");
    Gateway.Card card = describe(config, request.token());
    return methods.attach(
        customer,
        vaulted(config.processorId(), card),
        request.makeDefault(),
        request.metadata(),
        Dispatch.INLINE);
  }

  /** Attaches a method that a customer gives on a hosted page, as unproven. Returns its id. */
  public String attachGiven(SignedLink from, Customer locked, String processorId, String token) {
    ProcessorConfig config = processors.named(processorId);
    Gateway.Card card = describe(config, token);
    String id = methods.store(locked, vaulted(processorId, card), null).id();
    methods.awaitProof(id, from.kind(), from.subjectId());
    return id;
  }

  /**
   * Attaches a method that the processor has reported. Empty if the customer has ever had it. One
   * that is meant to be the default must go on to {@link CardSetups#completed}, which decides when.
   */
  public Optional<PaymentMethodView> attachOnce(
      Customer locked,
      String processorId,
      Gateway.Card card,
      @Nullable Boolean makeDefault,
      Dispatch dispatch) {
    Where same =
        new Where()
            .is("customer_id", locked.id())
            .is("processor_id", processorId)
            .is("token", card.token());
    if (!entities.list(PaymentMethod.class, same).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Boolean.TRUE.equals(makeDefault)
            ? methods.store(locked, vaulted(processorId, card), null)
            : methods.attach(locked, vaulted(processorId, card), makeDefault, null, dispatch));
  }

  public void refuseWhileInUse(@Observes ProcessorDeleting deleting) {
    if (hasMethods(deleting.processorId())) {
      throw Refusal.conflict(
          "processor_in_use", "The processor still has payment methods. Detach them first.");
    }
  }

  public boolean hasMethods(String processorId) {
    sql.flushEntitiesIfAny(PaymentMethod.class);
    return !sql.texts(
            "select id from payment_method where account_id = ? and processor_id = ? and not detached limit 1",
            UnitOfWork.current().accountId(),
            processorId)
        .isEmpty();
  }

  /** Only Stripe has to be asked, and it may save the card for good when it is. */
  private static Gateway.Card describe(ProcessorConfig config, String token) {
    Supplier<Gateway.Card> call = () -> config.gateway().describe(config, token);
    return config.settings().kind() == ProcessorKind.STRIPE
        ? OutsideCall.write(List.of("card", config.processorId(), token), call)
        : call.get();
  }

  private static PaymentMethod.Vaulted vaulted(String processorId, Gateway.Card card) {
    return new PaymentMethod.Vaulted(processorId, card.token(), card.label(), card.fingerprint());
  }
}
