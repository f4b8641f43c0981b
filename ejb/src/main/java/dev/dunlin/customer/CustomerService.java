package dev.dunlin.customer;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.platform.work.Dispatch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Creates, reads, changes and deletes customers. */
@Stateless
@TransactionAttribute(MANDATORY)
public class CustomerService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject PaymentMethodService methods;
  @Inject Event<CustomerDeleted> deletions;
  @Inject Event<CustomerTermsChanged> termChanges;

  public CustomerView create(CustomerDetails details) {
    Customer customer = new Customer(account.stamp());
    describe(customer, details);
    CustomerView created =
        events.created(EventType.CUSTOMER_CREATED, entities.add(customer).view());
    if (customer.couponId() != null) {
      termChanges.fire(new CustomerTermsChanged(customer, true));
    }
    return created;
  }

  public CustomerView get(String id) {
    return entities.get(Customer.class, id).view();
  }

  public Page<CustomerView> list(
      @Nullable String email, @Nullable String externalId, PageRequest page) {
    Where where =
        new Where()
            .and("not deleted")
            .when("lower(email) = lower(?)", email)
            .is("external_id", externalId);
    return entities.page(Customer.class, where, page).map(Customer::view);
  }

  public CustomerView update(String id, Patch<CustomerDetails> patch) {
    Customer customer = entities.lock(Customer.class, id, null);
    CustomerView before = customer.view();
    describe(customer, patch.applyTo(customer.details()));
    CustomerView after =
        events.changedIfDifferent(EventType.CUSTOMER_UPDATED, before, customer.view());
    String methodId = after.defaultPaymentMethodId();
    if (methodId != null && !methodId.equals(before.defaultPaymentMethodId())) {
      methods.vouchFor(customer, methodId);
    }
    boolean couponChanged = !Objects.equals(before.couponId(), after.couponId());
    if (couponChanged || before.taxExempt() != after.taxExempt()) {
      termChanges.fire(new CustomerTermsChanged(customer, couponChanged));
    }
    return after;
  }

  /** Their invoices, charges and events stay. */
  public Deleted delete(String id) {
    Customer customer = entities.lock(Customer.class, id, null);
    CustomerView before = customer.view();
    customer.delete();
    methods.detachAll(customer);
    deletions.fire(new CustomerDeleted(customer, Dispatch.INLINE));
    return Deleted.of(events.changed(EventType.CUSTOMER_DELETED, before, customer.view()));
  }

  private void describe(Customer customer, CustomerDetails details) {
    if (details.defaultPaymentMethodId() != null) {
      methods.ownedBy(customer.id(), details.defaultPaymentMethodId(), "default_payment_method_id");
    }
    customer.describe(details);
  }
}
