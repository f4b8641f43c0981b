package dev.dunlin.search;

import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells objects of any kind and account apart in a log, at one query for each kind. */
@ApplicationScoped
public class ObjectTitles {
  /** An id, and the account that mentions it. What belongs to the installation has no account. */
  public record Mention(@Nullable String accountId, String id) {}

  /** What an object is called, and whose it is. */
  public record Title(@Nullable String text, @Nullable String customer, boolean isDeleted) {}

  private static final String CUSTOMER =
      "(select coalesce(name, email) from customer where id = own.customer_id)";

  @Inject Sql sql;

  /** A custom event can mention any id, so an object is named only to its own account. */
  public Map<Mention, Title> of(Collection<Mention> mentions) {
    List<String> ids = mentions.stream().map(Mention::id).toList();
    Map<Mention, Title> titles = new HashMap<>();
    sql.flushEntities();
    for (ObjectKind kind : ObjectKind.values()) {
      List<String> ofKind = kind.among(ids);
      if (!ofKind.isEmpty()) {
        sql
            .list(
                query(kind),
                row ->
                    Map.entry(
                        new Mention(row.getString("account_id"), row.getString("id")),
                        title(kind, row)),
                ofKind)
            .stream()
            .filter(found -> mentions.contains(found.getKey()))
            .forEach(found -> titles.put(found.getKey(), found.getValue()));
      }
    }
    return titles;
  }

  private static String query(ObjectKind kind) {
    return "select id, %s as account_id, %s as title, %s as customer, %s as is_deleted%s from %s as own where id = any(?)"
        .formatted(
            kind.owner == ObjectKind.Owner.INSTALLATION ? "null" : "account_id",
            kind.nameSql,
            kind.owner == ObjectKind.Owner.CUSTOMER ? CUSTOMER : "null",
            kind.isDeletedSql(),
            kind.goesByAmount() ? ", amount_atom, currency" : "",
            kind.table);
  }

  private static Title title(ObjectKind kind, ResultSet row) throws SQLException {
    String text = row.getString("title");
    if (kind.goesByAmount()) {
      AmountFormat format = new AmountFormat(new CurrencyCode(row.getString("currency")));
      text += " of " + format.full(row.getLong("amount_atom"));
    }
    return new Title(text, row.getString("customer"), row.getBoolean("is_deleted"));
  }
}
