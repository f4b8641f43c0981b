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

  private static final Map<String, String> BY_PREFIX =
      Map.of(
          "cus_", "coalesce(name, email), deleted from customer",
          "in_", "coalesce(number, 'Draft'), false from invoice",
          "pm_", "label, detached from payment_method",
          "prod_", "name, false from product",
          "mtr_", "name, false from meter",
          "cpn_", "name, deleted from coupon",
          "promo_", "code, false from promotion_code",
          "txr_", "name || ' ' || percent || '%', false from tax_rate");

  @Inject Sql sql;
  @Inject CurrentAccount account;

  /** Leaves out the ids of other kinds, and of other accounts. */
  public Map<String, ObjectName> of(Collection<String> ids) {
    Map<String, ObjectName> names = new HashMap<>();
    sql.flushEntities();
    BY_PREFIX.forEach(
        (prefix, source) -> {
          List<String> ofKind =
              ids.stream().filter(id -> id.startsWith(prefix)).distinct().toList();
          if (!ofKind.isEmpty()) {
            sql.list(
                    "select id, " + source + " where id = any(?) and account_id = ?",
                    row -> new ObjectName(row.getString(1), row.getString(2), row.getBoolean(3)),
                    ofKind,
                    account.id())
                .forEach(name -> names.put(name.id(), name));
          }
        });
    return names;
  }
}
