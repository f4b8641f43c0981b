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
        where account_id = ? and reason not in ('MANUAL', 'SUBSCRIPTION_UPDATE', 'SUBSCRIPTION_CANCEL', 'SUBSCRIPTION_CHARGE')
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
      left join lateral (select sum(amount_atom - surplus_atom) as taken,
                                sum(refunded_atom - case when surplus_atom = 0 then 0 else (
                                  select coalesce(sum(refund.surplus_atom), 0) from refund
                                  where charge_id = charge.id and refund.status = 'SUCCEEDED') end) as returned
                         from charge where invoice_id = invoice.id and status = 'SUCCEEDED') charges on true
      where account_id = ?
        and (coalesce(taken, 0) <> case when paid_out_of_band then 0 else paid_atom + refunded_atom end
          or coalesce(returned, 0) <> refunded_atom
          or paid_atom + refunded_atom <> case when status = 'PAID' then total_atom - balance_applied_atom - carried_atom - credited_due_atom else 0 end)
      """),
  LINES_ADD_UP(
      "The invoice's lines, discount and tax do not add up to its total.",
      """
      select id from invoice
      where account_id = ? and total_atom <> (
        select coalesce(sum((line ->> 'amount_atom')::numeric - coalesce((line ->> 'discount_amount_atom')::numeric, 0)
                            + (select coalesce(sum((tax ->> 'amount_atom')::numeric), 0)
                               from json_array_elements(line -> 'taxes') tax where tax ->> 'inclusive' = 'false')), 0)
        from json_array_elements(lines::json) line)
      """),
  DISCOUNTS_ARE_REDEEMED(
      "The invoice's discount is not what its redemptions record.",
      """
      select id from invoice
      where account_id = ? and finalized_at is not null and status <> 'VOID'
        and (select coalesce(sum((line ->> 'discount_amount_atom')::numeric), 0) from json_array_elements(lines::json) line)
         <> (select coalesce(sum(amount_atom), 0) from redemption where invoice_id = invoice.id and not voided)
      """),
  COUPONS_ARE_COUNTED(
      "The count of the coupon or promotion code is not how often it was redeemed.",
      """
      select id from (
        select id, account_id, times_redeemed,
               case counting when 'INVOICE' then (select count(*) from redemption where coupon_id = coupon.id and not voided)
                             else (select count(*) from discount where coupon_id = coupon.id) end as recorded
        from coupon
        union all
        select id, account_id, times_redeemed, (select count(*) from discount where promotion_code_id = promotion_code.id)
        from promotion_code) counted
      where account_id = ? and times_redeemed <> recorded
      """),
  CREDIT_NOTES_ADD_UP(
      "The credit note's lines do not add up to its total.",
      """
      select id from credit_note
      where account_id = ? and total_atom <> (
        select sum((line ->> 'total_amount_atom')::numeric) from json_array_elements(lines::json) line)
      """),
  CREDITS_ARE_WITHIN_INVOICE(
      "The invoice's refunds and credit notes are more than it was worth, or not what it shows.",
      """
      select id from invoice
      cross join lateral (select coalesce(sum(total_atom), 0) as credited, coalesce(sum(due_atom), 0) as off_due,
                                 coalesce(sum(refund_atom), 0) as by_refund
                          from credit_note where invoice_id = invoice.id) notes
      where account_id = ?
        and ((credited, off_due, by_refund) <> (credited_atom, credited_due_atom, credited_refund_atom)
          or (credited > 0 and credited - by_refund + (
                select coalesce(sum(refunded_atom + refunding_atom - surplus_claimed_atom), 0)
                from charge where invoice_id = invoice.id) > total_atom))
      """),
  CREDIT_NOTE_NUMBERS_ARE_GAPLESS(
      "A credit note number before this one's, or after the account's last, is missing.",
      """
      select id from (
        select id, sequence_number - lag(sequence_number, 1, 0::bigint) over numbers as step,
               lead(sequence_number) over numbers is null and sequence_number is distinct from last_number as ends_early
        from credit_note left join credit_note_counter using (account_id)
        where account_id = ? window numbers as (order by sequence_number)) numbered
      where step <> 1 or ends_early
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
                 from refund where account_id = ? group by charge_id) refunds on charge_id = charge.id
      where account_id = ? and (coalesce(returned, 0) <> refunded_atom or claimed > coalesce(capture_atom, amount_atom))
      """),
  BALANCES_MATCH_INVOICES(
      "The customer's balance is not what their invoices and credit notes gave and used.",
      """
      select id from customer
      where account_id = ? and exists (
        select from (
          select key as currency, value::numeric as atoms from json_each_text(balances::json)
          union all
          select currency, balance_applied_atom from invoice
          where customer_id = customer.id and status <> 'VOID'
          union all
          select currency, -balance_atom from credit_note where customer_id = customer.id
          union all
          select currency, surplus_claimed_atom + surplus_disputed_atom - surplus_atom from charge
          where customer_id = customer.id and surplus_atom > 0) movements
        group by currency having sum(atoms) <> 0)
      """),
  USAGE_IS_BILLED_ONCE(
      "The subscription has billed usage that overlaps other usage, or is not what was reported.",
      """
      select subscription_id from (
        select *, lag(ends_at) over (partition by customer_id, meter_id order by ends_at) as previous_end
        from usage_period where account_id = ?) period
      cross join lateral (
        select case (select aggregation from meter where id = period.meter_id)
          when 'SUM' then sum(quantity) when 'COUNT' then count(*) when 'MAX' then max(quantity)
          else (max(array[extract(epoch from occurred_at)::bigint, position, quantity]))[3] end as reported
        from usage_event where customer_id = period.customer_id and meter_id = period.meter_id
          and occurred_at >= starts_at and occurred_at < ends_at) events
      where starts_at < previous_end or (billed_quantity <> coalesce(reported, 0)
        and not exists (select from usage_mark where customer_id = period.customer_id
                        and meter_id = period.meter_id and unbilled_from < ends_at)
        and not exists (select from finding where object_id = subscription_id and kind = 'usage_too_large'))
      """),
  MANDATES_MATCH_CHARGES(
      "What the mandate shows as spent is not what its charges have taken or are taking.",
      """
      select id from mandate
      left join (select customer_id, mandate_id as id, sum(amount_atom) filter (where status <> 'FAILED') as spent,
                        sum(amount_atom) filter (where status = 'SUCCEEDED') as collected
                 from charge where account_id = ? and mandate_id is not null group by 1, 2) charges using (customer_id, id)
      where account_id = ? and (spent_atom, collected_atom) <> (coalesce(spent, 0), coalesce(collected, 0))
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
