-- The part of a charge that no debt wanted, which went to the customer's balance, and what refunds have claimed of that part.
alter table charge
  add surplus_atom bigint not null default 0,
  add surplus_claimed_atom bigint not null default 0,
  add check (surplus_claimed_atom between 0 and surplus_atom);
-- How often the charge has failed after it had succeeded.
alter table charge add return_count integer not null default 0;
alter table refund add surplus_atom bigint not null default 0 check (surplus_atom between 0 and amount_atom);

-- What has paid each invoice, as a JSON list. Null is an empty list.
alter table invoice add allocations text;

alter table credit_note add refund_status text;

-- The time of the invoice that the period's last invoice.upcoming announced.
alter table subscription add announced_invoice_at timestamptz;

update charge set surplus_atom = coalesce(capture_atom, amount_atom), surplus_claimed_atom = refunded_atom + refunding_atom
where surplus;
update refund set surplus_atom = amount_atom where charge_id in (select id from charge where surplus);

-- These repeat what the invoice's sums say, also where its charge took more. The audit reports such a charge.
update invoice set allocations = (
  select json_agg(json_strip_nulls(json_build_object(
           'source', source, 'source_id', source_id, 'amount_atom', atoms,
           'at', extract(epoch from made_at)::bigint, 'reversed_at', extract(epoch from reversed_at)::bigint)) order by place)::text
  from (values
    (1, 'starting_balance', null, balance_applied_atom, finalized_at, voided_at),
    (2, case when paid_out_of_band then 'out_of_band' else 'charge' end,
        (select min(id) from charge where invoice_id = invoice.id and status = 'SUCCEEDED' and not surplus),
        paid_atom + refunded_atom, paid_at, null)) parts (place, source, source_id, atoms, made_at, reversed_at)
  where atoms <> 0)
where balance_applied_atom <> 0 or paid_atom + refunded_atom <> 0;

update credit_note set refund_status = refund.status from refund where refund.id = refund_id;

-- While a method that a customer gave is unproven: the kind of page that they gave it on, and that page's subject.
alter table payment_method
  add given_on text,
  add given_for text collate "C",
  add check ((given_on is null) = (given_for is null));
