package dev.dunlin.audit;

/**
 * That no money appears or vanishes between features. Each query takes an account's id, and returns
 * the objects that break the law. Each message says what to do, since Dunlin mends none of these.
 */
enum ConservationLaw {
  ALLOCATIONS_MATCH_INVOICE(
      "The invoice's allocations are not what it shows as paid and as taken from the balance. Compare it with its events.",
      """
      select id from invoice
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
   * surplus has left the balance already.
   */
  MONEY_IS_CONSERVED(
      "What the customer's charges took, less their refunds, is not what has paid their invoices plus their balance."
          + " Compare their charges with their invoices. If a charge took more than its invoice asked for, give them"
          + " the difference with a negative invoice item, or outside Dunlin.",
      """
      select id from customer
      where account_id = ? and exists (
        select from (
          select currency, coalesce(capture_atom, amount_atom) - refunded_atom as atoms from charge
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
        group by currency having sum(atoms) <> 0)
      """),

  /**
   * A negative line that is no proration is a gift, and one for an imported period gives back what
   * was paid elsewhere, so neither counts. Each proration may be rounded up by an atom.
   */
  GIVEN_BACK_IS_WITHIN_BILLED(
      "The subscription's refunds, disputes, credit notes and proration credits come to more than it was billed."
          + " The customer has been given the same money twice. If a dispute is open, answer it with what you gave back."
          + " Otherwise bill them the excess with an invoice item of the subscription.",
      """
      with given as (
        select subscription_id, sum(credited_atom + greatest(refunded_atom + disputed - credited_refund_atom, 0)) as atoms
        from invoice,
        lateral (select coalesce(sum(least(disputed_atom, amount_atom - surplus_atom)), 0) as disputed
                 from charge where invoice_id = invoice.id and status = 'SUCCEEDED') disputes
        where account_id = ? and subscription_id is not null and status <> 'VOID'
          and refunded_atom + credited_atom + disputed > 0
        group by 1)
      select subscription_id from given
      where atoms > (
        select sum(case when period_id <> given.subscription_id then total + 1 else greatest(total, 0) end)
        from (select json_array_elements(lines::json) as line from invoice
              where subscription_id = given.subscription_id and status <> 'VOID'
              union all
              select item.line::json from invoice_item item join subscription s using (customer_id)
              where s.id = given.subscription_id and item.subscription_id = s.id and invoice_id is null) billed,
        lateral (select coalesce(line ->> 'total_amount_atom', line ->> 'amount_atom')::numeric as total,
                        line -> 'proration_details' ->> 'period_invoice_id' as period_id) facts)
      """),

  /** An invoice that was paid only after the cancellation does not count. */
  PAID_TIME_IS_KEPT(
      "Dunning cancelled the subscription in a period that was paid, and none of that was given back."
          + " Refund or credit the rest of the period, or give the customer a new subscription.",
      """
      select s.id from subscription s
      join invoice paid on paid.id = s.period_invoice_id,
      lateral (select s.arrangements::json -> 'cancellation' as how) cancellation
      where s.account_id = ? and s.status = 'CANCELLED' and how ->> 'reason' = 'dunning_exhausted'
        and paid.status = 'PAID' and paid.total_atom > 0 and paid.period_end > (how ->> 'at')::timestamptz
        and paid.paid_at < (how ->> 'at')::timestamptz
        and paid.refunded_atom + paid.credited_atom = 0
        and not exists (select from charge where invoice_id = paid.id and disputed_atom > 0)
      """);

  final String message;
  final String query;

  ConservationLaw(String message, String query) {
    this.message = message;
    this.query = query;
  }
}
