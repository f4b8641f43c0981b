package dev.dunlin.platform.db;

import dev.dunlin.platform.outside.CallGuard;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One query that needs no transaction, and so spares a commit. It is an EJB because Open Liberty
 * gives the connection back only when the component that took it returns.
 */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class AutoCommitQuery {
  /** Thrown, a failure would be logged and wrapped by the container. */
  public record Result<T>(Optional<T> row, @Nullable RuntimeException failure) {
    public Optional<T> orThrow() {
      if (failure != null) {
        throw failure;
      }
      return row;
    }
  }

  @Inject Sql sql;
  @Inject DatabaseMonitor monitor;

  public <T> Result<T> first(String query, Sql.RowReader<T> reader, Object... parameters) {
    try {
      monitor.requireAnswering();
      return new Result<>(CallGuard.holding(() -> sql.first(query, reader, parameters)), null);
    } catch (RuntimeException failure) {
      return new Result<>(Optional.empty(), failure);
    }
  }
}
