package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Resolves the findings whose cause has gone from the stored rows. It looks at the open findings,
 * so the billing and sending that mend them pay nothing for it.
 */
@ApplicationScoped
public class LapsedFindings {
  /** A kind of finding, the condition under which its cause has gone, and that in words. */
  private record Rule(String kind, String isOver, String why) {}

  private static final String PROCESSED =
      "exists (select from inbound_event where id = object_id and status = 'PROCESSED')";

  private static final List<Rule> RULES =
      List.of(
          // Work that is being retried keeps its last error until it has succeeded.
          new Rule(
              "work_parked",
              """
              not exists (
                select from due_work join account on account.id = due_work.account_id
                where subject_id = object_id
                  and (parked_at is not null or (last_error is not null and due_at <= greatest(frozen_time, now()))))
              """,
              "The work is no longer parked or failing."),
          new Rule(
              "work_overdue",
              """
              not exists (
                select from due_work join account on account.id = due_work.account_id
                where subject_id = object_id and customer_id is not null and due_at < least(frozen_time, now()))
              """,
              "The work is no longer late."),
          new Rule("inbound_event_failed", PROCESSED, "The event has been acted on."),
          new Rule("processor_event_pending", PROCESSED, "The event has been acted on."),
          new Rule(
              "charge_held",
              "exists (select from charge where id = object_id and clearance is null)",
              "The charge is no longer held."),
          new Rule(
              "refund_held",
              "exists (select from refund where id = object_id and clearance is null)",
              "The refund is no longer held."),
          new Rule(
              "email_failed",
              "exists (select from email where id = object_id and status in ('SENT', 'WITHDRAWN'))",
              "The email has been sent, or is no longer needed."));

  private static final String LAPSED =
      RULES.stream()
          .map(
              rule ->
                  "select id, kind from finding where status = 'NEEDS_ATTENTION' and kind = '%s' and %s"
                      .formatted(rule.kind(), rule.isOver()))
          .collect(Collectors.joining(" union all ", "", " limit 1000"));

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject Findings findings;

  /** In all accounts. */
  public void resolveSome() {
    transactions.run(
        CallContext.SYSTEM,
        () -> {
          List<Map.Entry<String, String>> lapsed =
              sql.list(LAPSED, row -> Map.entry(row.getString(1), row.getString(2)));
          for (Rule rule : RULES) {
            findings.lapse(
                lapsed.stream()
                    .filter(one -> one.getValue().equals(rule.kind()))
                    .map(Map.Entry::getKey)
                    .toList(),
                rule.why());
          }
        });
  }
}
