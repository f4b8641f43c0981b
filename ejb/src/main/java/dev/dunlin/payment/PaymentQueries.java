package dev.dunlin.payment;

import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Reads payment intents and charges. */
@ApplicationScoped
public class PaymentQueries {

  @Inject AccountEntities entities;

  public PaymentIntentView intent(String id) {
    return entities.get(PaymentIntent.class, id).view();
  }

  public Page<PaymentIntentView> intents(
      PaymentFilter filter, @Nullable IntentStatus status, PageRequest page) {
    return entities
        .page(PaymentIntent.class, filter.where().is("status", status), page)
        .map(PaymentIntent::view);
  }

  public ChargeView charge(String id) {
    return entities.get(Charge.class, id).view();
  }

  public Page<ChargeView> charges(
      PaymentFilter filter,
      @Nullable String intentId,
      @Nullable ChargeStatus status,
      PageRequest page) {
    Where where =
        filter
            .where()
            .when(
                "(customer_id, intent_id) = (select customer_id, id from payment_intent where id = ?)",
                intentId)
            .is("status", status);
    return entities.page(Charge.class, where, page).map(Charge::view);
  }
}
