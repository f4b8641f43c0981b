package dev.dunlin.platform.db;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.memory.ByteLimit;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Plain SQL on the transaction's connection, for claims and for writing many rows at once. It does
 * not see the transaction's changes to entities, until {@link #flushEntities} has written them.
 */
@ApplicationScoped
public class Sql {
  /** Reads one row of a result. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /**
   * Goes before a query on a table that can grow a thousandfold in a moment. A plan made while it
   * was small would go on reading all of it. It holds for the rest of the transaction.
   */
  public static final String BY_INDEX = "set local enable_seqscan = off; set local jit = off; ";

  /**
   * Compares with an array of any length under one plan. Shown the array, PostgreSQL would plan the
   * statement anew for each short one. Use it with {@link #BY_INDEX}.
   */
  public static final String IS_IN_BATCH = " = any((select ?)::text[])";

  private static final int ROWS_A_FETCH = 8;

  @Resource(lookup = "java:comp/DefaultDataSource")
  DataSource database;

  /** One column of many rows as a text array, for {@code unnest(?::type[], …)}. */
  public static <T> Object column(Collection<T> rows, Function<T, @Nullable Object> value) {
    return rows.stream()
        .map(value)
        .map(cell -> Objects.toString(cell, null))
        .toArray(String[]::new);
  }

  /**
   * Compares with the given values, which are its one parameter. PostgreSQL expects ten values in
   * {@code any(?)}, and so would plan the statement anew at every call with a single one.
   */
  public static String isAmong(Collection<?> values) {
    return values.size() == 1 ? " = (?::text[])[1]" : " = any(?)";
  }

  public static Instant time(ResultSet row, String column) throws SQLException {
    return requireNonNull(timeOrNull(row, column));
  }

  public static @Nullable Instant timeOrNull(ResultSet row, String column) throws SQLException {
    OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
    return time == null ? null : time.toInstant();
  }

  /** Writes the transaction's changes to entities, so that the next statement sees them. */
  public void flushEntities() {
    UnitOfWork.loadedIfAny().ifPresent(LoadedEntities::flush);
  }

  /**
   * Flushes only if the transaction has an entity of this type. On a busy path that spares writing
   * other entities twice.
   */
  public void flushEntitiesIfAny(Class<?> entityType) {
    UnitOfWork.loadedIfAny().ifPresent(loaded -> loaded.flushIfAny(entityType));
  }

  public int update(String sql, @Nullable Object... parameters) {
    try (Connection connection = database.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      return statement.executeUpdate();
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /**
   * For a write that the transaction never reads back. All such are sent together, in order, just
   * before the commit.
   */
  public void updateLast(String sql, @Nullable Object... parameters) {
    LastWrites writes = UnitOfWork.current().buffer(LastWrites.class, LastWrites::new);
    writes.statements.add(sql);
    writes.parameters.addAll(Arrays.asList(parameters));
  }

  public <T> List<T> list(String sql, RowReader<T> reader, @Nullable Object... parameters) {
    try (Connection connection = database.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      try (ResultSet rows = rowsOf(statement)) {
        List<T> results = new ArrayList<>();
        while (rows.next()) {
          results.add(reader.read(rows));
        }
        return results;
      }
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Holds only a few rows at a time, for a result that may be of any size. */
  public <T> void forEach(
      String sql, RowReader<T> reader, Consumer<T> action, @Nullable Object... parameters) {
    try (Connection connection = database.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      statement.setFetchSize(ROWS_A_FETCH);
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          action.accept(reader.read(rows));
        }
      }
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  public <T> Optional<T> first(String sql, RowReader<T> reader, @Nullable Object... parameters) {
    return list(sql, reader, parameters).stream().findFirst();
  }

  /**
   * Pages, by an id column, through a query that ends in its where clause. Large rows end a page
   * early.
   */
  public <T> Page<T> page(
      String sql,
      String idColumn,
      PageRequest request,
      RowReader<T> reader,
      @Nullable Object... parameters) {

    List<@Nullable Object> all = new ArrayList<>(Arrays.asList(parameters));
    // No id sorts after the tilde, or before empty text.
    Collections.addAll(
        all,
        requireNonNullElse(request.startingAfter(), "~"),
        requireNonNullElse(request.endingBefore(), ""),
        request.rowsToRead());
    String paged =
        """
        select * from (
          select *, count(*) over () as rows_found, row_number() over nearest as rows_so_far,
                 sum(octet_length(page::text)) over nearest as bytes_so_far
          from (%1$s and %2$s < ? and %2$s > ? order by %2$s %3$s limit ?) page
          window nearest as (order by %6$s %3$s)) measured
        where rows_so_far = 1 or (rows_so_far <= %4$d and bytes_so_far <= %5$d) order by rows_so_far
        """
            .formatted(
                sql,
                idColumn,
                request.direction(),
                request.limit(),
                ByteLimit.PAGE.bytes(),
                idColumn.substring(idColumn.indexOf('.') + 1));
    AtomicInteger found = new AtomicInteger();
    List<T> rows =
        list(
            paged,
            row -> {
              found.set(row.getInt("rows_found"));
              return reader.read(row);
            },
            all.toArray());
    return request.page(rows, found.get() > rows.size());
  }

  /** Runs a query for ids and sizes, so that a {@link ByteLimit} can say which rows to load. */
  public List<ByteLimit.Row> sizes(String sql, @Nullable Object... parameters) {
    return list(sql, row -> new ByteLimit.Row(row.getString(1), row.getLong(2)), parameters);
  }

  public List<String> texts(String sql, @Nullable Object... parameters) {
    return list(sql, row -> row.getString(1), parameters);
  }

  /** Passes over the settings that may come before the query. */
  private static ResultSet rowsOf(PreparedStatement statement) throws SQLException {
    boolean hasRows = statement.execute();
    while (!hasRows && statement.getUpdateCount() != -1) {
      hasRows = statement.getMoreResults();
    }
    return requireNonNull(statement.getResultSet(), "The statement returns no rows");
  }

  private static void bind(PreparedStatement statement, @Nullable Object... parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      Object parameter = parameters[i];
      if (parameter instanceof Instant time) {
        parameter = time.atOffset(ZoneOffset.UTC);
      } else if (parameter instanceof Enum<?> constant) {
        parameter = constant.name();
      } else if (parameter instanceof Collection<?> values) {
        parameter = values.stream().map(Object::toString).toArray(String[]::new);
      }
      statement.setObject(i + 1, parameter);
    }
  }

  private final class LastWrites implements UnitOfWork.Buffer {
    final StringJoiner statements = new StringJoiner(";");
    final List<@Nullable Object> parameters = new ArrayList<>();

    @Override
    public int order() {
      return Integer.MAX_VALUE;
    }

    @Override
    public void flush() {
      update(statements.toString(), parameters.toArray());
    }
  }
}
