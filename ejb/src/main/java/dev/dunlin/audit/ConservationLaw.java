package dev.dunlin.audit;

/**
 * That no money appears or vanishes between features. Each query takes an account's id, and returns
 * the objects that break the law, each with its difference in words or null. Each message says what
 * to do, since Dunlin mends none of these.
 */
enum ConservationLaw {
  ALLOCATIONS_MATCH_INVOICE(
      "The invoice's allocations are not what it shows as paid and as taken from the balance. Compare it with its events.",
      """
      select id, null from invoice
      cross join lateral (
        select coalesce(sum(amount_atom) filter (where source like '%balance'), 0) as from_balance,
               coalesce(sum(amount_atom) filter (where source not like '%balance'), 0) as received
        from json_to_recordset(allocations::json) allocation (source text, amount_atom numeric, reversed_at text)
        where reversed_at is null) allocated
      where account_id = ? and (from_balance, received)
        <> (case when status = 'VOID' then 0 else balance_applied_atom end, paid_atom + refunded_atom)
      """),

  /**
   * A credit note that adds to the balance is a source, like a charge. A pending refund of a
   * surplus has left the balance already, and so has a dispute of one.
   */
  MONEY_IS_CONSERVED(
      "What the customer's charges took, less their refunds, is not what has paid their invoices plus their balance."
          + " Compare their charges with their invoices. If a charge took more than its invoice asked for, give them"
          + " the difference once, with a negative invoice item or outside Dunlin. Then accept this finding, and those"
          + " about that invoice.",
      """
      select id, string_agg(atoms || ' atoms of ' || currency, ' and ' order by currency) from customer,
      lateral (
        select currency, sum(atoms) as atoms from (
          select currency, coalesce(capture_atom, amount_atom) - refunded_atom - surplus_disputed_atom as atoms from charge
          where customer_id = customer.id and status = 'SUCCEEDED'
          union all
          select currency, -received_atom from payment_intent where customer_id = customer.id and invoice_id is null
          union all
          select charge.currency,
                 case when refund.status <> 'SUCCEEDED' then -refund.surplus_atom
                      when charge.invoice_id is null then refund.amount_atom - refund.surplus_atom end
          from charge join refund on charge_id = charge.id
          where charge.customer_id = customer.id and refund.status not in ('FAILED', 'CANCELLED')
          union all
          select currency, balance_atom from credit_note where customer_id = customer.id
          union all
          select currency, -balance_applied_atom - case when paid_out_of_band then 0 else paid_atom end from invoice
          where customer_id = customer.id and status <> 'VOID'
          union all
          select key, -value::numeric from json_each_text(balances::json)) movements
        group by currency having sum(atoms) <> 0) differences
      where account_id = ? group by id
      """),

  /**
   * It holds from each invoice on, so that what earlier periods have earned hides nothing. A
   * proration's credit counts at its period's invoice, and a pending charge after them all. A
   * negative line that is no proration is a gift, and one for an imported period gives back what
   * was paid elsewhere, so neither counts. Each proration may be rounded up by an atom.
   */
  GIVEN_BACK_IS_WITHIN_BILLED(
      "The subscription's refunds, disputes, credit notes and proration credits come to more than it was billed."
          + " The customer has been given the same money twice. If a dispute is open, answer it with what you gave back."
          + " Otherwise bill them the difference with an invoice item of the subscription. If it has ended, use a one-off"
          + " invoice, and accept this finding.",
      """
      with given as (
        select subscription_id, id, credited_atom + greatest(refunded_atom + disputed - credited_refund_atom, 0) as atoms
        from invoice,
        lateral (select coalesce(sum(least(disputed_atom - surplus_disputed_atom, amount_atom - surplus_atom)), 0) as disputed
                 from charge where invoice_id = invoice.id and status = 'SUCCEEDED') disputes
        where account_id = ? and subscription_id is not null and status <> 'VOID'
          and refunded_atom + credited_atom + disputed > 0)
      select subscription_id, 'about ' || -lowest || ' atoms' from (
        select subscription_id, array_agg(id order by id) as ids, array_agg(atoms order by id) as amounts
        from given group by 1) back,
      lateral (
        select min(kept) as lowest from (
          select sum(atoms) over (order by place collate "C" desc) as kept
          from (select place, -amount as atoms from unnest(ids, amounts) given (place, amount)
                union all
                select case when total < 0 and period_id <> back.subscription_id then period_id else id end,
                       case when period_id <> back.subscription_id then total + 1 else greatest(total, 0) end
                from (select id, json_array_elements(lines::json) as line from invoice
                      where subscription_id = back.subscription_id and status <> 'VOID'
                      union all
                      select '~', item.line::json from invoice_item item join subscription s using (customer_id)
                      where s.id = back.subscription_id and item.subscription_id = s.id and invoice_id is null) billed,
                lateral (select coalesce(line ->> 'total_amount_atom', line ->> 'amount_atom')::numeric as total,
                                line -> 'proration_details' ->> 'period_invoice_id' as period_id) facts
               ) movements) since) worst
      where lowest < 0
      """),

  /**
   * Money that came after the cancellation does not count, nor does a void since. It pays an
   * invoice's other lines first. Each line and its tax may be rounded by an atom.
   */
  PAID_TIME_IS_KEPT(
      "Dunning cancelled the subscription, and kept more for its last period than the time that was used is worth."
          + " Issue a credit note for the unused time on each of that period's invoices, and settle it by a refund or"
          + " to the customer's balance.",
      """
      with cancelled as materialized (
        select id, customer_id, period_invoice_id, billed_until, (how ->> 'at')::timestamptz as at
        from subscription, lateral (select arrangements::json -> 'cancellation' as how) cancellation
        where account_id = ? and status = 'CANCELLED' and how ->> 'reason' = 'dunning_exhausted')
      select id, 'about ' || ceil(excess) || ' atoms' from (
      select s.id, sum(period.lines) as lines, least(
        sum(period.total - given - greatest(least(period.total, total_atom - credited_due_atom - received), 0))
          - sum(period.used),
        coalesce(sum(received + credited_due_atom - given), 0)) as excess
      from cancelled s,
      lateral (
        select invoice_id, count(*) as lines, sum(total) as total,
               sum(case when ends > starts then
                 total * (1 - greatest(extract(epoch from least(ends, s.billed_until) - greatest(starts, s.at)), 0)
                              / extract(epoch from ends - starts))
                        when line ->> 'proration' = 'true' then 0 else total end) as used
        from (select id as invoice_id, json_array_elements(lines::json) as line from invoice
              where subscription_id = s.id and (voided_at is null or voided_at > s.at)
              union all
              select null, item.line::json from invoice_item item
              where customer_id = s.customer_id and subscription_id = s.id and item.invoice_id is null) billed,
        lateral (select coalesce(line ->> 'total_amount_atom', line ->> 'amount_atom')::numeric as total,
                        (line ->> 'period_start')::timestamptz as starts, (line ->> 'period_end')::timestamptz as ends) facts
        where case when invoice_id = s.period_invoice_id then line ->> 'invoice_item_id' is null
                   else line -> 'proration_details' ->> 'period_invoice_id' = s.period_invoice_id end
        group by invoice_id) period
      left join invoice on invoice.id = period.invoice_id,
      lateral (
        select carried_atom + coalesce(sum(amount_atom), 0) as received
        from json_to_recordset(allocations::json) allocation (amount_atom numeric, at text, reversed_at text)
        where reversed_at is null
          and case when allocation.at ~ '^[0-9]+$' then to_timestamp(allocation.at::bigint)
                   else allocation.at::timestamptz end < s.at) money,
      lateral (
        select credited_atom + greatest(
                 refunded_atom + coalesce(sum(disputed_atom), 0) - credited_refund_atom, 0) as given
        from (select disputed_atom - surplus_disputed_atom as disputed_atom
              from charge where charge.invoice_id = invoice.id) disputes) back
      where s.billed_until > s.at
      group by s.id) kept
      where excess > 2 * lines
      """);

  final String message;
  final String query;

  ConservationLaw(String message, String query) {
    this.message = message;
    this.query = query;
  }
}
