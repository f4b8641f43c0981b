package dev.dunlin.search;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What people call the objects behind some ids, at one query for each kind. */
@ApplicationScoped
public class ObjectNames {
  /** A deleted object keeps its name, but can no longer be read. */
  public record ObjectName(String id, @Nullable String text, boolean isDeleted) {}

  /** Those whose names stand by themselves in a sentence. */
  private static final List<ObjectKind> NAMED =
      List.of(
          ObjectKind.CUSTOMER,
          ObjectKind.INVOICE,
          ObjectKind.PAYMENT_METHOD,
          ObjectKind.PRODUCT,
          ObjectKind.METER,
          ObjectKind.COUPON,
          ObjectKind.PROMOTION_CODE,
          ObjectKind.TAX_RATE);

  @Inject Sql sql;
  @Inject CurrentAccount account;

  /** Leaves out the ids of other kinds, and of other accounts. */
  public Map<String, ObjectName> of(Collection<String> ids) {
    Map<String, ObjectName> names = new HashMap<>();
    sql.flushEntities();
    for (ObjectKind kind : NAMED) {
      List<String> ofKind = kind.among(ids);
      if (!ofKind.isEmpty()) {
        sql.list(
                "select id, %s, %s from %s as own where id = any(?) and account_id = ?"
                    .formatted(kind.nameSql, kind.isDeletedSql(), kind.table),
                row -> new ObjectName(row.getString(1), row.getString(2), row.getBoolean(3)),
                ofKind,
                account.id())
            .forEach(name -> names.put(name.id(), name));
      }
    }
    return names;
  }
}
