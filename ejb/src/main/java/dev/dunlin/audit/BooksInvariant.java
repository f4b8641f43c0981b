package dev.dunlin.audit;

/**
 * What must hold of the books that reports read. Each query takes an account's id, and leaves out
 * what has changed but is not booked yet.
 */
enum BooksInvariant {
  DEBITS_EQUAL_CREDITS(
      "One of its journal entries does not balance.",
      """
      select distinct source_id from journal_entry
      where account_id = ? and (select sum(value::numeric) from json_each_text(amounts::json)) <> 0
      """),

  RECEIVABLES_MATCH_INVOICES(
      "The journal's receivables for the invoice are not what it owes.",
      """
          select id from (
            select source_id as id, (amounts::json ->> 'RECEIVABLES')::numeric as atoms
            from journal_entry where account_id = ?
            union all
            select id, balance_applied_atom + paid_atom + refunded_atom + credited_due_atom - total_atom
            from invoice where account_id = ? and status in ('OPEN', 'PAST_DUE')) sides
          group by id having sum(atoms) <> 0
          except select unnest(source_ids) from report_change where account_id = ?
          """),

  /**
   * Deferred revenue has no other side: with the recognition that lies ahead, it comes to nothing.
   */
  BOOKS_MATCH_SOURCES(
      "The cash, balance, tax or debt that reports show for it is not what its rows say.",
      """
          select id from (
            select source_id as id, side.key as figure, -side.value::numeric as atoms
            from journal_entry, json_each_text(amounts::json) side
            where account_id = ? and side.key in ('CASH', 'CUSTOMER_BALANCES', 'DEFERRED_REVENUE')
            union all
            select id, measure, -amount_atom
            from report_source, json_to_recordset(tallies::json) tally (measure text, detail text, amount_atom numeric)
            where account_id = ? and (measure in ('owed', 'collected') or (measure, detail) = ('tax', 'INVOICED'))
            union all
            select id, figure, atoms from invoice, lateral (values
              ('owed', case when status in ('OPEN', 'PAST_DUE') then total_atom - balance_applied_atom - paid_atom - refunded_atom - credited_due_atom end),
              ('collected', case when paid_out_of_band then paid_atom end),
              ('tax', (select sum((line ->> 'tax_amount_atom')::numeric) from json_array_elements(lines::json) line)),
              ('CUSTOMER_BALANCES', case when status <> 'VOID' then balance_applied_atom end)) figures (figure, atoms)
            where account_id = ? and finalized_at is not null
            union all
            select coalesce(invoice_id, id), figure, atoms from charge, lateral (values
              ('collected', coalesce(capture_atom, amount_atom)),
              ('CASH', coalesce(capture_atom, amount_atom) - refunded_atom),
              ('CUSTOMER_BALANCES', case when surplus_atom > 0 then (
                select coalesce(sum(refund.surplus_atom), 0) from refund where charge_id = charge.id and refund.status = 'SUCCEEDED'
              ) - surplus_atom end)) figures (figure, atoms)
            where account_id = ? and status = 'SUCCEEDED'
            union all
            select coalesce(invoice_id, charge_id), figure, atoms from dispute, lateral (values
              ('CASH', -amount_atom), ('CUSTOMER_BALANCES', surplus_atom)) figures (figure, atoms)
            where account_id = ? and status = 'LOST'
              and (select status from charge where id = charge_id) = 'SUCCEEDED'
            union all
            select invoice_id, 'CUSTOMER_BALANCES', -balance_atom from credit_note where account_id = ?) sides
          group by id, figure having sum(atoms) <> 0
          except select unnest(source_ids) from report_change where account_id = ?
          """),

  MRR_MATCHES_SUBSCRIPTIONS(
      "Its recurring revenue is not that of its present terms, or not the sum of its movements.",
      """
          select s.id from subscription s
          where s.account_id = ?
            and (select recurring_terms(s, c) from customer c where c.id = s.customer_id)
                is distinct from (select terms from mrr_subscription where id = s.id)
          except
          select jsonb_array_elements(subscriptions) ->> 'id' from report_change where account_id = ?
          union
          select customer_id from (
            select customer_id, currency, amount_atom from mrr_subscription where account_id = ?
            union all
            select customer_id, currency, -amount_atom from mrr_movement where account_id = ?) sides
          group by customer_id, currency having sum(amount_atom) <> 0
          """),

  SUMS_MATCH_BOOKS(
      "The account's daily sums are not what its books add up to.",
      """
          select distinct ?::text from (
            select measure, currency, day, subject, label, detail, -count as count, -amount_atom as atoms
            from report_sum where account_id = ?
            union all
            select upper(measure), currency, day, subject, label, detail, count, amount_atom
            from report_source, json_to_recordset(tallies::json)
              tally (measure text, currency text, day date, subject text, label text, detail text, count bigint, amount_atom numeric)
            where account_id = ?
            union all
            select case when kind = 'RECOGNITION' then kind else 'LEDGER' end, currency, day, side.key, '',
                   case when side.value::numeric > 0 then 'DEBIT' else 'CREDIT' end, 1, abs(side.value::numeric)
            from journal_entry, json_each_text(amounts::json) side where account_id = ?
            union all
            select 'MRR', currency, day, kind, '', '', 1, amount_atom from mrr_movement where account_id = ?) sides
          group by measure, currency, day, subject, label, detail having sum(count) <> 0 or sum(atoms) <> 0
          """);

  final String message;
  final String query;

  BooksInvariant(String message, String query) {
    this.message = message;
    this.query = query;
  }
}
