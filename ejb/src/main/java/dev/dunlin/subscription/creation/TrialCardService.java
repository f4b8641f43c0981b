package dev.dunlin.subscription.creation;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.subscription.plan.TrialBlock;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Remembers which cards have had a trial, for accounts that allow each only one. */
@Stateless
@TransactionAttribute(MANDATORY)
public class TrialCardService {
  /** The body of a check: a method, or a customer whose default method is meant. */
  public record EligibilityCheck(@Nullable String customerId, @Nullable String paymentMethodId) {}

  /** Whether a subscription made now would get its trial. */
  public record Eligibility(String object, boolean eligible, @Nullable TrialBlock reason) {}

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject PaymentMethodService methods;

  public Eligibility check(EligibilityCheck request) {
    String methodId = request.paymentMethodId();
    String customerId = request.customerId();
    if (customerId == null) {
      if (methodId == null) {
        throw Refusal.invalid("customer_id", "or payment_method_id is required");
      }
      customerId = entities.get(PaymentMethod.class, methodId, "payment_method_id").customerId();
    }
    Customer customer = entities.get(Customer.class, customerId, "customer_id");
    if (methodId != null) {
      methods.ownedBy(customerId, methodId, "payment_method_id");
    }
    TrialBlock block =
        decide(
            customer,
            methodId,
            fingerprint ->
                sql.texts(
                        "select fingerprint from trial_card where account_id = ? and fingerprint = ?",
                        account.id(),
                        fingerprint)
                    .isEmpty());
    return new Eligibility("trial_eligibility", block == null, block);
  }

  /** Records the card also while the rule is off, so that it knows the past once it is on. */
  public @Nullable TrialBlock claim(Customer customer, @Nullable String methodId) {
    return decide(
        customer,
        methodId,
        fingerprint ->
            sql.update(
                    "insert into trial_card (account_id, fingerprint) values (?, ?) on conflict do nothing",
                    account.id(),
                    fingerprint)
                == 1);
  }

  private @Nullable TrialBlock decide(
      Customer customer, @Nullable String methodId, Predicate<String> isFirstTrial) {
    Optional<PaymentMethod> method =
        methods.attachedOf(List.of(customer.id())).choose(customer, methodId, List.of());
    Optional<String> fingerprint = method.map(PaymentMethod::fingerprint);
    if (fingerprint.filter(isFirstTrial).isPresent() || !account.settings().oneTrialPerCard()) {
      return null;
    }
    if (method.isEmpty()) {
      return TrialBlock.PAYMENT_METHOD_NOT_FOUND;
    }
    return fingerprint.isEmpty()
        ? TrialBlock.NO_FINGERPRINT_AVAILABLE
        : TrialBlock.CARD_ALREADY_USED_FOR_TRIAL;
  }
}
