package dev.dunlin.checkout;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;

/**
 * Locks sessions, and their customers. A session may be given its customer at any moment, so an
 * advisory lock comes first: its row cannot, as a payment writes that under the customer's lock.
 */
@ApplicationScoped
public class SessionLocks {
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CustomerLocks customers;

  CheckoutSession lock(String id) {
    return lockAll(Ids.isWellFormed(id) ? List.of(id) : List.of()).stream()
        .findFirst()
        .orElseThrow(() -> AccountEntities.notFound(CheckoutSession.class, id, null));
  }

  List<CheckoutSession> lockAll(List<String> ids) {
    sql.texts(
        "select pg_advisory_xact_lock(hashtextextended(id, 0)) from unnest(?::text[]) id order by id",
        ids);
    sql.flushEntitiesIfAny(CheckoutSession.class);
    customers.lock(
        sql.texts(
            "select customer_id from checkout_session where id = any(?) and customer_id is not null",
            ids));
    return entities.all(CheckoutSession.class, ids);
  }
}
