package dev.dunlin.mandate;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.platform.work.DueWork;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Creates and reads mandates, and changes their limits. */
@Stateless
@TransactionAttribute(MANDATORY)
public class MandateService {
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject MandateEnforcer mandateEnforcer;
  @Inject DueWork dueWork;
  @Inject Event<MandateChanged> changes;

  public MandateView create(NewMandate request) {
    entities.lock(Customer.class, request.customerId(), "customer_id");
    MandateLimits limits = request.limits();
    if (limits.equals(new MandateLimits(null, null, null, null))) {
      throw Refusal.invalid(
          "cap_amount_atom", "or budget_atom, max_amount_atom or expires_at is required");
    }
    limits.check(null, account.now());
    Mandate mandate = entities.add(new Mandate(account.stamp(), request));
    planExpiryNotice(mandate);
    return mandate.view(account.now());
  }

  public MandateView get(String id) {
    return entities.get(Mandate.class, id).view(account.now());
  }

  public Page<MandateView> list(
      @Nullable String customerId, @Nullable String subscriptionId, PageRequest page) {
    Where where = new Where().is("customer_id", customerId).is("subscription_id", subscriptionId);
    return entities.page(Mandate.class, where, page).map(mandate -> mandate.view(account.now()));
  }

  /** All that the merchant may do. */
  public MandateView lower(String id, Patch<MandateSettings> patch) {
    Mandate mandate = locks.lockOwnerOf(Mandate.class, id, null);
    MandateSettings wanted = patch.applyTo(MandateSettings.of(mandate.view(account.now())));
    Optional<String> raised = wanted.limits().raisedOver(mandate.limits());
    if (raised.isPresent()) {
      throw onlyTheCustomer(raised.get(), "can be raised or removed");
    }
    mandate.describe(wanted.metadata());
    return change(mandate, wanted.limits());
  }

  /** Raises or lowers any limit. No API key may reach this: it is for the customer's portal. */
  public MandateView setByCustomer(String customerId, String id, MandateLimits limits) {
    if (UnitOfWork.current().context().actorType() != CallContext.ActorType.CUSTOMER) {
      throw onlyTheCustomer("mandate", "can be raised");
    }
    Mandate mandate = locks.lockOwnerOf(Mandate.class, id, null);
    if (!mandate.customerId().equals(customerId)) {
      throw AccountEntities.notFound(Mandate.class, id, null);
    }
    return change(mandate, limits);
  }

  private MandateView change(Mandate mandate, MandateLimits limits) {
    MandateLimits before = mandate.limits();
    limits.check(before.expiresAt(), account.now());
    if (!limits.equals(before)) {
      mandate.limit(limits);
      changes.fire(new MandateChanged(mandate.view(account.now()), before));
      mandateEnforcer.announceIfUsedUp(mandate);
      planExpiryNotice(mandate);
    }
    return mandate.view(account.now());
  }

  private void planExpiryNotice(Mandate mandate) {
    Instant at = mandate.expiryNoticeAt();
    dueWork.set(
        MandateExpiryWork.KIND,
        mandate.id(),
        mandate.customerId(),
        at != null && at.isBefore(account.now()) ? account.now() : at);
  }

  private static Refusal onlyTheCustomer(String param, String action) {
    return new Refusal(
        Refusal.Kind.PERMISSION_ERROR,
        "customer_consent_required",
        param + " " + action + " only by the customer, on the portal.",
        param);
  }
}
