package dev.dunlin.payment;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.customer.PaymentMethods;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Processors;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Saves a processor's token as a customer's payment method. */
@Stateless
@TransactionAttribute(MANDATORY)
public class AttachPaymentMethod {
  /** The body that attaches a method. */
  public record NewPaymentMethod(
      @NotNull String customerId,
      @NotBlank @Size(max = 255) String token,
      @Nullable String processorId,
      @Nullable Boolean makeDefault,
      @Nullable ObjectNode metadata) {}

  @Inject Rows rows;
  @Inject Processors processors;
  @Inject PaymentMethods methods;

  public PaymentMethodView attach(NewPaymentMethod request) {
    if (request.token().replaceAll("[ -]", "").matches("\\d{12,19}")) {
      throw Refusal.invalid(
          "token",
          "looks like a card number, which Dunlin never accepts; give the processor's token");
    }
    Customer customer = rows.lock(Customer.class, request.customerId(), "customer_id");
    String processorId = processors.named(request.processorId());
    Gateway.Card card = processors.gateway(processorId).describe(request.token());
    return methods.attach(
        customer,
        new PaymentMethod.Vaulted(processorId, request.token(), card.label(), card.fingerprint()),
        request.makeDefault(),
        request.metadata());
  }
}
