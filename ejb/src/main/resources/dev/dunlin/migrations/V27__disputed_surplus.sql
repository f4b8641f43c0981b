-- The part of a dispute that is of its charge's surplus, and so leaves the customer's balance unless the dispute is won.
alter table dispute add surplus_atom bigint not null default 0;
alter table charge add surplus_disputed_atom bigint not null default 0;

-- An earlier dispute left the surplus in the balance.
insert into finding (id, account_id, kind, status, object_id, message)
select 'fnd_' || substr(dispute.id, 5), dispute.account_id, 'disputed_surplus', 'NEEDS_ATTENTION', dispute.id,
       'This dispute is of money that had also gone to the customer''s balance. Unless you win it, they have that money twice.'
       || ' Bill it with a one-off invoice, which their balance pays if it still holds the money.'
from dispute join charge on charge.id = charge_id
where dispute.status <> 'WON' and charge.surplus_atom > surplus_claimed_atom;
