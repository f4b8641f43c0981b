package dev.dunlin.audit;

import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import dev.dunlin.report.books.Bookkeeper;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks every {@link Invariant}, {@link ConservationLaw} and {@link BooksInvariant}. Each query is
 * one snapshot, so billing can go on meanwhile.
 */
@ApplicationScoped
public class Audit {
  /** One object that breaks an invariant. */
  public record Violation(String invariant, String accountId, String objectId, String message) {}

  /** At most 100 violations are listed for each invariant and account. */
  public record AuditReport(String object, boolean ok, List<Violation> violations) {}

  private static final int MOST_LISTED = 100;

  /** A plan that was kept from a large account would read whole tables for a small one. */
  private static final String PLANNED_FOR_THE_ACCOUNT =
      "set local plan_cache_mode = force_custom_plan; ";

  private static final List<String> RULES =
      Stream.<Enum<?>[]>of(Invariant.values(), ConservationLaw.values(), BooksInvariant.values())
          .flatMap(Arrays::stream)
          .map(Json::name)
          .toList();

  @Inject Sql sql;
  @Inject AccountService accounts;
  @Inject Bookkeeper bookkeeper;

  /** Of one account, or of all. */
  public AuditReport run(@Nullable String accountId) {
    List<String> accountIds =
        accountId == null
            ? sql.texts("select id from account order by id")
            : List.of(accounts.get(accountId, "account_id").id());
    List<Violation> violations = new ArrayList<>();
    for (String id : accountIds) {
      for (Invariant invariant : Invariant.values()) {
        violations.addAll(
            check(id, invariant, withNoDifference(invariant.query), invariant.message));
      }
      for (ConservationLaw law : ConservationLaw.values()) {
        violations.addAll(check(id, law, law.query, law.message));
      }
      bookkeeper.catchUp(id);
      for (BooksInvariant invariant : BooksInvariant.values()) {
        violations.addAll(
            check(id, invariant, withNoDifference(invariant.query), invariant.message));
      }
    }
    return new AuditReport("audit", violations.isEmpty(), violations);
  }

  /** Whether findings of this kind come from the audit. */
  public static boolean isRule(String kind) {
    return RULES.contains(kind);
  }

  /** The rules of which one account's report lists every violation, if there is any. */
  public static List<String> rulesListedInFull(AuditReport report) {
    List<String> broken = report.violations().stream().map(Violation::invariant).toList();
    return RULES.stream()
        .filter(rule -> Collections.frequency(broken, rule) < MOST_LISTED)
        .toList();
  }

  /** The message holds the difference, so a finding that was accepted hides no further one. */
  private List<Violation> check(String accountId, Enum<?> invariant, String query, String message) {
    String name = Json.name(invariant);
    // Each of a rule's parameters is the account's id.
    Stream<String> accountIds = query.chars().filter(c -> c == '?').mapToObj(c -> accountId);
    return sql.list(
        PLANNED_FOR_THE_ACCOUNT
            + """
        select id, told from (%s) found (id, difference),
        lateral (select ?::text || coalesce(' The difference is ' || difference || '.', '') as told) wording
        where not exists (select from finding where accepted and object_id = found.id and kind = ? and message = told)
        limit %d
        """
                .formatted(query, MOST_LISTED),
        row -> new Violation(name, accountId, row.getString(1), row.getString(2)),
        Stream.concat(accountIds, Stream.of(message, name)).toArray());
  }

  private static String withNoDifference(String query) {
    return "select id, null from (" + query + ") objects (id)";
  }
}
