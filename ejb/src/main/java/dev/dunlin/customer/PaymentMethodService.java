package dev.dunlin.customer;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.work.Dispatch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Attaches, reads and detaches payment methods. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PaymentMethodService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject CustomerLocks locks;
  @Inject EventLog events;
  @Inject Event<PaymentMethodAttached> attachments;
  @Inject Event<PaymentMethodDetached> detachments;

  /** Unless told otherwise, it becomes the default if the customer has none. */
  public PaymentMethodView attach(
      Customer locked,
      PaymentMethod.Vaulted vaulted,
      @Nullable Boolean makeDefault,
      @Nullable ObjectNode metadata,
      Dispatch dispatch) {
    PaymentMethodView method = store(locked, vaulted, metadata);
    if (requireNonNullElse(makeDefault, locked.defaultPaymentMethodId() == null)) {
      setDefault(locked, method.id());
    }
    attachments.fire(new PaymentMethodAttached(locked.id(), method.id(), dispatch));
    return method;
  }

  /** Attaches a method and puts it to no use, which {@link #accept} does. */
  public PaymentMethodView store(
      Customer locked, PaymentMethod.Vaulted vaulted, @Nullable ObjectNode metadata) {
    PaymentMethod method =
        entities.add(new PaymentMethod(account.stamp(), locked.id(), vaulted, metadata));
    return events.created(EventType.PAYMENT_METHOD_ATTACHED, method.view());
  }

  /** Marks a stored method as unproven: its customer gave it on this page, about this subject. */
  public void awaitProof(String methodId, LinkKind page, String subjectId) {
    entities.referred(PaymentMethod.class, methodId).awaitProof(page, subjectId);
  }

  /** Returns the page on which it was given, if it was unproven. Hold the customer's lock. */
  public Optional<LinkKind> stopAwaitingProof(String methodId) {
    return entities.referred(PaymentMethod.class, methodId).stopAwaitingProof();
  }

  /** A method that the customer gave has worked, or needs no proof. */
  public void accept(Customer locked, String methodId, Dispatch dispatch) {
    if (MethodRules.replacesDefault(methodId, locked.defaultPaymentMethodId())) {
      setDefault(locked, methodId);
    }
    attachments.fire(new PaymentMethodAttached(locked.id(), methodId, dispatch));
  }

  /** A method that the merchant has made the default needs no other proof. */
  public void vouchFor(Customer locked, String methodId) {
    if (stopAwaitingProof(methodId).isPresent()) {
      attachments.fire(new PaymentMethodAttached(locked.id(), methodId, Dispatch.INLINE));
    }
  }

  public PaymentMethodView get(String id) {
    return entities.get(PaymentMethod.class, id).view();
  }

  public Page<PaymentMethodView> list(@Nullable String customerId, PageRequest page) {
    return entities
        .page(PaymentMethod.class, attached().is("customer_id", customerId), page)
        .map(PaymentMethod::view);
  }

  /** If it was the default, the method that is next in line takes its place. */
  public Deleted detach(String id) {
    PaymentMethod method = locks.lockOwnerOf(PaymentMethod.class, id, null);
    Customer customer = entities.referred(Customer.class, method.customerId());
    if (id.equals(customer.defaultPaymentMethodId())) {
      setDefault(
          customer,
          attachedOf(List.of(customer.id()))
              .choose(customer, null, List.of(id))
              .map(PaymentMethod::id)
              .orElse(null));
    }
    return Deleted.of(detach(method));
  }

  private PaymentMethodView detach(PaymentMethod method) {
    method.detach();
    PaymentMethodView view =
        events.changed(EventType.PAYMENT_METHOD_DETACHED, method.view(), method.view());
    detachments.fire(new PaymentMethodDetached(method.customerId(), method.id()));
    return view;
  }

  public void detachAll(Customer locked) {
    entities.inTurns(PaymentMethod.class, attached().is("customer_id", locked.id()), this::detach);
    locked.payByDefaultWith(null);
  }

  /** A method that a request names in the given field. */
  public PaymentMethod ownedBy(String customerId, String id, String param) {
    PaymentMethod method = entities.get(PaymentMethod.class, id, param);
    if (!method.customerId().equals(customerId)) {
      throw Refusal.invalid(param, "belongs to another customer");
    }
    return method;
  }

  public AttachedMethods attachedOf(Collection<String> customerIds) {
    return new AttachedMethods(
        customerIds.isEmpty()
            ? List.of()
            : entities.list(PaymentMethod.class, attached().in("customer_id", customerIds)));
  }

  private void setDefault(Customer customer, @Nullable String methodId) {
    CustomerView before = customer.view();
    customer.payByDefaultWith(methodId);
    events.changed(EventType.CUSTOMER_UPDATED, before, customer.view());
  }

  private static Where attached() {
    return new Where().and("not detached");
  }
}
