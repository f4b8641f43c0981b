package dev.dunlin.customer;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes customers' locks, which come before every other lock. */
@ApplicationScoped
public class CustomerLocks {
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject DueWork dueWork;

  /** Locks the customer of an entity that a request names, and returns the entity as it is then. */
  public <T extends AccountEntity> T lockOwnerOf(Class<T> type, String id, @Nullable String param) {
    sql.flushEntitiesIfAny(type);
    String customerId =
        Optional.of(id)
            .filter(Ids::isWellFormed)
            .flatMap(
                wellFormed ->
                    sql.first(
                        "select customer_id from " + AccountEntities.table(type) + " where id = ?",
                        row -> row.getString(1),
                        wellFormed))
            .orElseThrow(() -> AccountEntities.notFound(type, id, param));
    return entities.getUnderLockOf(Customer.class, customerId, type, id, param);
  }

  /** Locks a claim's customers, takes the rows that are still the worker's, and loads them. */
  public <T extends AccountEntity> List<T> take(Claim claim, Class<T> type) {
    lock(claim.customerIds());
    return entities.all(type, dueWork.take(claim));
  }

  public void lock(Collection<String> customerIds) {
    entities.lockAll(Customer.class, customerIds);
  }
}
