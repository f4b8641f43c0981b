package dev.dunlin.erasure;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerService;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts erasures, and tells how far they are. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ErasureService {
  /** Whether anything is left to erase. */
  public enum ErasureStatus {
    PENDING,
    COMPLETED
  }

  /** What still needs some of the data. */
  public enum Obstacle {
    CHARGE,
    IMPORT,
    INBOUND_EVENT
  }

  /** The erasure of one customer. Its times are real, whatever the account's clock says. */
  public record ErasureView(
      String object,
      String customerId,
      ErasureStatus status,
      @Nullable Obstacle waitingFor,
      Instant requestedAt,
      @Nullable Instant completedAt) {}

  static final String OBJECT = "erasure";

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject CustomerService customers;
  @Inject ErasureWork work;

  /** Deletes the customer, unless that has been done. Asking again searches again. */
  public ErasureView start(String customerId) {
    List<Customer> found =
        Ids.isWellFormed(customerId)
            ? entities.lockAll(Customer.class, List.of(customerId))
            : List.of();
    if (found.isEmpty()) {
      throw AccountEntities.notFound(Customer.class, customerId, null);
    }
    if (!found.get(0).isDeleted()) {
      customers.delete(customerId);
    }
    sql.update(
        """
        insert into erasure (customer_id, account_id) values (?, ?)
        on conflict (customer_id) do update set requested_at = now(), completed_at = null, step = 0
        """,
        customerId,
        account.id());
    work.goOnAfter(customerId, Duration.ZERO);
    return get(customerId);
  }

  public ErasureView get(String customerId) {
    return Optional.of(customerId)
        .filter(Ids::isWellFormed)
        .flatMap(
            id ->
                sql.first(
                    """
                    select customer_id, waiting_for, date_trunc('second', requested_at) as requested_at,
                           date_trunc('second', completed_at) as completed_at
                    from erasure where customer_id = ? and account_id = ?
                    """,
                    ErasureService::view,
                    id,
                    account.id()))
        .orElseThrow(() -> Refusal.notFound("erasure of a customer", customerId, null));
  }

  private static ErasureView view(ResultSet row) throws SQLException {
    Instant completedAt = Sql.timeOrNull(row, "completed_at");
    String waitingFor = row.getString("waiting_for");
    return new ErasureView(
        OBJECT,
        row.getString("customer_id"),
        completedAt == null ? ErasureStatus.PENDING : ErasureStatus.COMPLETED,
        waitingFor == null ? null : Obstacle.valueOf(waitingFor),
        Sql.time(row, "requested_at"),
        completedAt);
  }
}
