-- When a node last started on hold, and whether the recover job has run since a restore.
alter table account
  add restored_at timestamptz,
  add recovered boolean not null default false;

-- Set only where it follows from the Idempotency-Key of the request that made the row.
alter table invoice add call_reference text;
alter table payment_intent add call_reference text;

-- Earlier rows were sent with no reference, and a resend must keep its parameters, so they get none.
alter table charge
  add call_reference text,
  add adopted_key text collate "C",
  add clearance text,
  add cleared_at timestamptz;

alter table refund
  add call_reference text,
  add adopted_key text collate "C",
  add clearance text,
  add cleared_at timestamptz,
  add recovered boolean not null default false;

-- What a processor has done once is adopted once.
create unique index charge_adopted_once on charge (adopted_key, processor_id) where adopted_key is not null;
create unique index refund_adopted_once on refund (adopted_key, charge_id) where adopted_key is not null;
