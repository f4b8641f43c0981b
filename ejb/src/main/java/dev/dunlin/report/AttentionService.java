package dev.dunlin.report;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts what needs a person now. */
@Stateless
@TransactionAttribute(MANDATORY)
public class AttentionService {
  /** Counting stops here, so that it takes no longer in a large account. */
  public static final int MOST = 100;

  private static final String COUNTS =
      Stream.of(AttentionKind.values())
          .map(
              concern ->
                  "select '%s', count(*) from (select from %s limit %d) some_rows"
                      .formatted(concern, concern.rows, MOST))
          .collect(Collectors.joining(" union all "));

  @Inject Sql sql;
  @Inject CurrentAccount account;

  /** Those that there are any of, in their order. */
  public Map<AttentionKind, Long> count() {
    // For a few rows of many, the planner expects to reach the limit soonest by reading them all.
    sql.texts("select set_config('enable_seqscan', 'off', true)");
    Map<AttentionKind, Long> counts = new EnumMap<>(AttentionKind.class);
    sql
        .list(
            COUNTS,
            row -> Map.entry(AttentionKind.valueOf(row.getString(1)), row.getLong(2)),
            Collections.nCopies(AttentionKind.values().length, account.id()).toArray())
        .stream()
        .filter(count -> count.getValue() > 0)
        .forEach(count -> counts.put(count.getKey(), count.getValue()));
    sql.update("set local enable_seqscan to default");
    return counts;
  }
}
