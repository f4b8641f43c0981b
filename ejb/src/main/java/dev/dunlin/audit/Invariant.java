package dev.dunlin.audit;

/**
 * What must always hold. Each query takes an account's id, and returns the objects that break it.
 */
enum Invariant {
  PERIODS_FOLLOW_ON(
      "The invoice's period leaves a gap or an overlap that nothing explains.",
      """
      select id from (
        select id, reason, period_start, period_break,
               lag(period_end) over earlier as previous_end
        from invoice
        where account_id = ? and reason not in ('MANUAL', 'SUBSCRIPTION_UPDATE', 'SUBSCRIPTION_CANCEL')
          and not (reason = 'SUBSCRIPTION_PLAN_CHANGE' and status = 'VOID' and void_if_unpaid)
        window earlier as (partition by subscription_id order by created_at, id)) periods
      where reason in ('SUBSCRIPTION_CYCLE', 'SUBSCRIPTION_RESUME') and period_break is null
        and period_start is distinct from previous_end
      """),
  SUBSCRIPTION_IS_SCHEDULED(
      "The subscription should renew, but has no due work.",
      """
      select id from subscription
      where account_id = ? and status in ('SCHEDULED', 'TRIALING', 'ACTIVE', 'PAST_DUE')
        and arrangements::json ->> 'charging_change' is null
        and not exists (select from due_work where subject_id = subscription.id)
      """),
  CHARGED_AT_MOST_ONCE(
      "The debt has more than one charge that has not failed.",
      """
      select coalesce(invoice_id, intent_id) from charge where account_id = ? and status <> 'FAILED' and not surplus
      group by 1 having count(*) > 1
      """),
  PAYMENTS_MATCH_CHARGES(
      "What the invoice shows as paid and refunded is not what its charges took and gave back.",
      """
      select invoice.id from invoice
      left join lateral (select sum(amount_atom) as taken, sum(refunded_atom) as returned
                         from charge where invoice_id = invoice.id and status = 'SUCCEEDED' and not surplus) charges on true
      where account_id = ?
        and (coalesce(taken, 0) <> case when paid_out_of_band then 0 else paid_atom + refunded_atom end
          or coalesce(returned, 0) <> refunded_atom
          or paid_atom + refunded_atom <> case when status = 'PAID' then total_atom - balance_applied_atom - carried_atom else 0 end)
      """),
  LINES_ADD_UP(
      "The invoice's lines do not add up to its total.",
      """
      select id from invoice
      where account_id = ? and total_atom <> (
        select coalesce(sum((line ->> 'amount_atom')::numeric), 0) from json_array_elements(lines::json) line)
      """),
  NUMBERS_ARE_GAPLESS(
      "An invoice number before this invoice's is missing.",
      """
      select id from (
        select id, sequence_number - lag(sequence_number, 1, 0::bigint) over (order by sequence_number) as step
        from invoice where account_id = ? and sequence_number is not null) numbered
      where step <> 1
      """),
  COUNTER_MATCHES_INVOICES(
      "The account's last invoice number is not on any invoice.",
      """
      select account_id from invoice_counter
      where account_id = ? and last_number is distinct from (
        select max(sequence_number) from invoice where account_id = invoice_counter.account_id)
      """),
  REFUNDS_MATCH_CHARGE(
      "The charge's refunds are more than it took, or not what it shows.",
      """
      select charge.id from charge
      left join (select charge_id, sum(amount_atom) filter (where status = 'SUCCEEDED') as returned,
                        sum(amount_atom) filter (where status not in ('FAILED', 'CANCELLED')) as claimed
                 from refund group by charge_id) refunds on charge_id = charge.id
      where account_id = ? and (coalesce(returned, 0) <> refunded_atom or claimed > coalesce(capture_atom, amount_atom))
      """),
  BALANCES_MATCH_INVOICES(
      "The customer's balance is not what their invoices gave and used.",
      """
      select id from customer
      where account_id = ? and exists (
        select from (
          select key as currency, value::numeric as atoms from json_each_text(balances::json)
          union all
          select currency, balance_applied_atom from invoice
          where customer_id = customer.id and status <> 'VOID'
          union all
          select currency, refunded_atom + refunding_atom - amount_atom from charge
          where customer_id = customer.id and surplus) movements
        group by currency having sum(atoms) <> 0)
      """),
  CHANGES_HAVE_EVENTS(
      "The invoice has changed state with no event for it.",
      """
      select id from invoice
      where account_id = ? and not (
        array_remove(array['invoice.created',
                           case when finalized_at is not null then 'invoice.finalized' end,
                           case when paid_at is not null then 'invoice.paid' end,
                           case when voided_at is not null then 'invoice.voided' end], null)
        <@ array(select type from event where aggregate_id = invoice.id))
        and not exists (select from pruned_events where account_id = invoice.account_id
                          and up_to > 'evt_' || split_part(invoice.id, '_', 2))
      """),
  DELIVERIES_ARE_QUEUED(
      "The delivery is waiting for an attempt, but is not queued.",
      """
      select id from delivery
      where account_id = ? and (status = 'PENDING' or next_retry_at is not null)
        and not exists (select from due_work where subject_id = delivery.id)
        and not exists (
          select from delivery_line own join delivery_line ahead using (endpoint_id, aggregate_id)
          where own.delivery_id = delivery.id and ahead.position < own.position)
      """),
  ACCOUNTS_ARE_APART(
      "The subscription has a price that is not its account's.",
      """
      select id from subscription
      where account_id = ? and exists (
        select from json_array_elements(items::json) item
        where not exists (select from price
                          where id = item ->> 'price_id' and account_id = subscription.account_id))
      """);

  final String message;
  final String query;

  Invariant(String message, String query) {
    this.message = message;
    this.query = query;
  }
}
