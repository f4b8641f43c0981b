package dev.dunlin.search;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds an object by its id as pages shorten it, such as {@code cus_…8k2m4xq7}. An index of ids'
 * ends would slow every renewal, so it reads a bounded part of the index that lists use.
 */
@ApplicationScoped
public class ShortIds {
  /** How many of the account's newest objects of the kind are looked through. */
  public static final int REACH = 250_000;

  private static final Pattern SHORT_ID =
      Pattern.compile("[\\s\\p{P}]*([a-z]{2,8}_)(?:…|\\.{2,3})?([0-9a-z]{8})[\\s\\p{P}]*");

  @Inject Sql sql;
  @Inject CurrentAccount account;

  public static boolean isShortId(String typed) {
    return SHORT_ID.matcher(typed.toLowerCase(Locale.ROOT)).matches();
  }

  /** The whole id. Its end has 40 random bits, so the first match is the one that is meant. */
  public Optional<String> find(String typed) {
    Matcher parts = SHORT_ID.matcher(typed.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    return ObjectKind.of(parts.group(1))
        .filter(kind -> kind.owner != ObjectKind.Owner.INSTALLATION)
        .flatMap(kind -> find(kind, parts.group(2)));
  }

  private Optional<String> find(ObjectKind kind, String end) {
    sql.flushEntities();
    return sql.first(
        """
        select id from (select id from %s where account_id = ? order by id desc limit %d) as newest
        where right(id, 8) = ? limit 1
        """
            .formatted(kind.table, REACH),
        row -> row.getString(1),
        account.id(),
        end);
  }
}
