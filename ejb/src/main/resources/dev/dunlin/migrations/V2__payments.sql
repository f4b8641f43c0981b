-- Configured processors, one-time payments, manual capture, refunds in full, and disputes.

alter table processor
  add sealed_settings text,
  add min_amount_atom bigint not null default 0,
  add sealed_previous_secret text,
  add previous_secret_until timestamptz,
  add deleted boolean not null default false;

alter table invoice
  add carried_atom bigint not null default 0,
  add untried_method_id text collate "C";

alter table payment_intent
  alter invoice_id drop not null,
  add received_atom bigint not null default 0,
  add capture_method text not null default 'AUTOMATIC',
  add failure_code text,
  add action_url text,
  add description text,
  add metadata text;
update payment_intent set received_atom = amount_atom where status = 'SUCCEEDED';

alter table charge
  alter invoice_id drop not null,
  add manual_capture boolean not null default false,
  add capture_atom bigint check (capture_atom between 1 and amount_atom),
  add action_url text,
  add surplus boolean not null default false,
  add abandoned boolean not null default false,
  add disputed_atom bigint not null default 0,
  add check (refunded_atom + refunding_atom <= capture_atom),
  drop constraint one_live_charge_a_debt;
-- A surplus is money that came for a closed debt, and is in the customer's balance.
alter table charge add constraint one_live_charge_a_debt
  exclude (intent_id with =) where (failure_code is null and not surplus) deferrable initially deferred;

alter table refund
  alter invoice_id drop not null,
  add out_of_band boolean not null default false,
  add unanswered_calls integer not null default 0,
  add metadata text;
update refund set reason = upper(reason);
create index on refund (charge_id);

create table dispute (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  invoice_id text collate "C",
  charge_id text collate "C" not null,
  amount_atom bigint not null,
  currency text not null,
  reason text,
  status text not null,
  reference text not null,
  unique (charge_id, reference),
  foreign key (account_id, charge_id) references charge (account_id, id) deferrable initially deferred
);
create index on dispute (account_id, id);

-- How far a step of reconciliation has got in an account, so that a missed night is made up.
create table sweep_checkpoint (
  account_id text collate "C" not null references account,
  sweep text not null,
  reached text collate "C" not null,
  primary key (account_id, sweep)
);

alter table sandbox_charge
  add captured boolean not null default true,
  add confirmed boolean not null default false;
alter table sandbox_refund
  add settles_at timestamptz,
  add cancelled boolean not null default false;
