package dev.dunlin.platform.db;

import jakarta.persistence.Query;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Conditions on one table. Column names and SQL come from code; only values come from users. */
public final class Where {
  private final StringBuilder sql = new StringBuilder();
  private final List<Object> parameters = new ArrayList<>();

  /** Every row of the current account. */
  public Where() {
    sql.append("account_id = ").append(parameter(UnitOfWork.current().accountId()));
  }

  /** Adds nothing when the value is null, as for a filter that was not given. */
  public Where is(String column, @Nullable Object value) {
    return when(column + " = ?", value);
  }

  public Where in(String column, Collection<?> values) {
    if (values.size() == 1) {
      // For the reason that Sql.isAmong gives.
      return is(column, values.iterator().next().toString());
    }
    // One statement text for every batch size, so that it is prepared once.
    return when(
        column + " = any(string_to_array(?, ','))",
        values.stream().map(Object::toString).collect(Collectors.joining(",")));
  }

  /** Adds a condition with one {@code ?}, unless the value is null. */
  public Where when(String condition, @Nullable Object value) {
    return value == null ? this : and(condition.replace("?", parameter(value)));
  }

  public Where and(String condition) {
    sql.append(" and ").append(condition);
    return this;
  }

  String text(String table, String tail) {
    return text("*", table, tail);
  }

  String text(String columns, String table, String tail) {
    return "select " + columns + " from " + table + " where " + sql + " " + tail;
  }

  Where copy() {
    Where copy = new Where();
    copy.sql.replace(0, copy.sql.length(), sql.toString());
    copy.parameters.addAll(parameters.subList(1, parameters.size()));
    return copy;
  }

  void bindTo(Query query) {
    for (int i = 0; i < parameters.size(); i++) {
      query.setParameter(i + 1, parameters.get(i));
    }
  }

  private String parameter(Object value) {
    if (value instanceof Instant time) {
      parameters.add(time.atOffset(ZoneOffset.UTC));
    } else {
      parameters.add(value instanceof Enum<?> constant ? constant.name() : value);
    }
    return "?" + parameters.size();
  }
}
