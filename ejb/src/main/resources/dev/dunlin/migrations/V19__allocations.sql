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

-- Later refunds of the invoice that belong to no note take the place of those that have fallen through.
update credit_note set refund_status = case
    when own.status not in ('FAILED', 'CANCELLED') then own.status
    when later.succeeded >= unpaid.atoms then 'SUCCEEDED'
    when later.standing >= unpaid.atoms then 'PENDING'
    else own.status end
from refund own,
lateral (select sum(refund.amount_atom) as atoms from credit_note note join refund on refund.id = note.refund_id
         where note.invoice_id = own.invoice_id and refund.id <= own.id and refund.status in ('FAILED', 'CANCELLED')) unpaid,
lateral (select sum(amount_atom) filter (where status = 'SUCCEEDED') as succeeded, sum(amount_atom) as standing from refund
         where invoice_id = own.invoice_id and id > own.id and surplus_atom = 0 and status not in ('FAILED', 'CANCELLED')
           and id not in (select refund_id from credit_note where invoice_id = own.invoice_id and refund_id is not null)) later
where own.id = refund_id;

-- The operator has said that the audit is to leave this out from now on.
alter table finding add accepted boolean not null default false;

-- A pause or a later start had no notice. One that is due too early moves itself to its right time.
with unannounced as (
  update subscription set upcoming_notice_at = created_at
  where (status = 'SCHEDULED' or arrangements::json ->> 'pause' is not null)
    and id in (select subject_id from due_work where kind = 'subscription')
  returning id, created_at)
update due_work set due_at = least(due_at, created_at) from unannounced where subject_id = id and kind = 'subscription';

-- A booking did not follow later changes of the items. Ids sort by age, and a booking gave its items new ones.
insert into finding (id, account_id, kind, status, object_id, message)
select 'fnd_' || max(substr(event.id, 5)), booked.account_id, 'booking_is_outdated', 'NEEDS_ATTENTION', booked.id,
       'The subscription''s items were changed after its next plan was booked, and the booking will undo that. Compare its'
       || ' pending_change or schedule with its items, and book it again if it is not what the customer wants.'
from (select id, account_id,
             coalesce(planned #>> '{waiting_change,plan,items,0,id}',
                      planned #>> array['phases', 'phases', planned #>> '{phases,begun}', 'plan', 'items', '0', 'id']) as item_id
      from subscription, lateral (select arrangements::json as planned) parsed where status <> 'CANCELLED') booked
join event on event.account_id = booked.account_id and event.aggregate_id = booked.id and event.type = 'subscription.updated'
where substr(event.id, 5) > substr(item_id, 4) and previous_attributes like '%"items":%' and actor_type <> 'SYSTEM'
group by booked.id, booked.account_id;

-- While a method that a customer gave is unproven: the kind of page that they gave it on, and that page's subject.
alter table payment_method
  add given_on text,
  add given_for text collate "C",
  add check ((given_on is null) = (given_for is null));
