package dev.dunlin.report;

/** What may need a person, the most pressing first. Each is found through an index. */
public enum AttentionKind {
  UNKNOWN_CHARGES(
      "charge where account_id = ? and unanswered_calls > 0 and status not in ('SUCCEEDED', 'FAILED')"),
  PARKED_WORK("due_work where account_id = ? and parked_at is not null"),
  OPEN_DISPUTES("dispute where account_id = ? and status collate \"C\" = 'OPEN'"),
  FINDINGS("finding where account_id = ? and status = 'NEEDS_ATTENTION'"),
  DISABLED_ENDPOINTS(
      "webhook_endpoint where account_id = ? and not for_payments and not deleted and status = 'DISABLED' and disabled_reason is not null"),
  /** Enabling an endpoint clears {@code failing_since}, so its latest deliveries are read too. */
  FAILING_ENDPOINTS(
      """
      webhook_endpoint where account_id = ? and not for_payments and not deleted and status = 'ENABLED'
        and (failing_since is not null or (
          select max(last_attempt_at) is distinct from max(delivered_at)
          from (select last_attempt_at, delivered_at from delivery
            where endpoint_id = webhook_endpoint.id order by id desc limit 1000) latest))
      """),
  PAST_DUE_SUBSCRIPTIONS("subscription where account_id = ? and status collate \"C\" = 'PAST_DUE'"),
  UNPAID_SUBSCRIPTIONS("subscription where account_id = ? and status collate \"C\" = 'UNPAID'"),
  FAILED_EMAILS("email where account_id = ? and status = 'FAILED'");

  final String rows;

  AttentionKind(String rows) {
    this.rows = rows;
  }
}
