package dev.dunlin.customer;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Consumer;

/**
 * Takes over customers and their payment methods from another system. It runs no query, and sets
 * off no charge.
 */
@ApplicationScoped
public class CustomerAdopter {
  /** A new customer, and their methods in the order given. */
  public record Adopted(String customerId, List<String> methodIds) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  /**
   * The first method is the default. What {@code complete} adds is in the event of their creation.
   */
  public Adopted create(
      CustomerDetails details, List<PaymentMethod.Vaulted> vaulted, Consumer<Customer> complete) {
    Customer customer = entities.add(new Customer(account.stamp()));
    customer.describe(details);
    List<PaymentMethod> methods = vaulted.stream().map(card -> add(customer, card)).toList();
    complete.accept(customer);
    events.created(EventType.CUSTOMER_CREATED, customer.view());
    methods.forEach(method -> events.created(EventType.PAYMENT_METHOD_ATTACHED, method.view()));
    return new Adopted(customer.id(), AccountEntity.ids(methods));
  }

  /** Hold the customer's lock. It becomes their default if they have none. Returns its id. */
  public String attach(String customerId, PaymentMethod.Vaulted vaulted) {
    Customer customer = entities.referred(Customer.class, customerId);
    CustomerView before = customer.view();
    String id =
        events.created(EventType.PAYMENT_METHOD_ATTACHED, add(customer, vaulted).view()).id();
    events.changedIfDifferent(EventType.CUSTOMER_UPDATED, before, customer.view());
    return id;
  }

  private PaymentMethod add(Customer customer, PaymentMethod.Vaulted vaulted) {
    PaymentMethod method =
        entities.add(new PaymentMethod(account.stamp(), customer.id(), vaulted, null));
    if (customer.defaultPaymentMethodId() == null) {
      customer.payByDefaultWith(method.id());
    }
    return method;
  }
}
