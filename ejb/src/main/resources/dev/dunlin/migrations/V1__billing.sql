-- Ids sort in creation order, bytewise. JSON is kept as text: it is read and written whole, and an
-- event's must come back byte for byte. Foreign keys include the account, so no row can refer to
-- another account's; they are deferred because JPA providers choose their own order of inserts.
-- Tables whose rows change soon after they are written leave room for that on the same page.

create table installation (
  only_row boolean primary key default true check (only_row),
  key_check text not null,
  created_at timestamptz not null default now()
);

create table account (
  id text collate "C" primary key,
  livemode boolean not null,
  created_at timestamptz not null,
  frozen_time timestamptz check (frozen_time is null or not livemode),
  clock_target timestamptz,
  settings text not null
);
create index on account (id) where clock_target is not null;

create table api_key (
  id text collate "C" primary key,
  account_id text collate "C" not null references account deferrable initially deferred,
  livemode boolean not null,
  created_at timestamptz not null,
  hash text collate "C" not null unique,
  last4 text not null,
  name text,
  role text not null,
  revoked_at timestamptz
);
create index on api_key (account_id, id);

create table idempotency_record (
  owner text collate "C" not null,
  key text collate "C" not null,
  fingerprint text not null,
  created_at timestamptz not null default now(),
  busy_until timestamptz,
  status integer,
  sealed_body text,
  primary key (owner, key)
);
create index on idempotency_record (created_at);

-- The live queue. A row is deleted when its work is done, so it holds no history.
create table due_work (
  subject_id text collate "C" not null,
  kind text collate "C" not null,
  account_id text collate "C" not null,
  lane text collate "C" not null,
  customer_id text collate "C",
  due_at timestamptz not null,
  lease_token text,
  leased_until timestamptz,
  failures integer not null default 0,
  last_error text,
  parked_at timestamptz,
  primary key (subject_id, kind)
) with (fillfactor = 50, autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_threshold = 5000);
create index on due_work (kind, lane, due_at) where parked_at is null;
create index on due_work (subject_id) where parked_at is not null;

create table job_run (
  id text collate "C" primary key,
  created_at timestamptz not null default now(),
  job_name text not null,
  -- Each server keeps its own batch tables, and numbers its executions itself.
  runtime text not null,
  runtime_id bigint,
  night date,
  unique (job_name, night)
);

create table finding (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  created_at timestamptz not null default now(),
  job_execution_id text collate "C" references job_run,
  kind text not null,
  status text not null,
  object_id text collate "C" not null,
  message text not null
);
create unique index on finding (job_execution_id, kind, object_id) where status = 'REPAIRED';
create unique index on finding (object_id, kind) where status = 'NEEDS_ATTENTION';
create index on finding (job_execution_id);

create table event (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  type text not null,
  aggregate_type text not null,
  aggregate_id text collate "C" not null,
  actor_type text not null,
  actor_id text,
  correlation_id text,
  data text not null,
  previous_attributes text,
  metadata text
-- An ordinary event stays in its row, uncompressed, which spares the CPU in a billing run.
) with (toast_tuple_target = 4080);
create index on event (account_id, id);
create index on event (aggregate_id);

create table webhook_endpoint (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  url text not null,
  description text,
  events text not null,
  subscribed_since timestamptz not null,
  format text not null,
  sealed_secret text not null,
  api_version text not null,
  retry_schedule text,
  timeout_seconds integer not null,
  retry_on_4xx boolean not null,
  status text not null,
  metadata text,
  deleted boolean not null
);
create index on webhook_endpoint (account_id, id);

-- No foreign key to the endpoint: every transaction of an account would share a lock on that row.
create table delivery (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  event_id text collate "C" not null,
  event_type text not null,
  endpoint_id text collate "C" not null,
  status text not null default 'PENDING',
  attempt_count integer not null default 0,
  -- A round is one run through the retry schedule. A resend or reconciliation starts another.
  rounds integer not null default 1,
  round_attempts integer not null default 0,
  last_attempt_at timestamptz,
  delivered_at timestamptz,
  next_retry_at timestamptz,
  response_status integer,
  error text,
  unique (event_id, endpoint_id)
) with (fillfactor = 50);
create index on delivery (endpoint_id, id);

create table delivery_attempt (
  delivery_id text collate "C" not null,
  number integer not null,
  started_at timestamptz not null,
  duration_ms integer not null,
  response_status integer,
  response_body text,
  cause text,
  error text,
  primary key (delivery_id, number)
);

create table customer (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  name text,
  email text,
  time_zone text,
  address text,
  tax_id text,
  external_id text,
  default_payment_method_id text collate "C",
  balances text,
  metadata text,
  deleted boolean not null,
  unique (account_id, id)
) with (fillfactor = 90);
create index on customer (account_id, lower(email));
create index on customer (account_id, external_id) where external_id is not null;

create table processor (
  id text collate "C" primary key,
  account_id text collate "C" not null references account deferrable initially deferred,
  livemode boolean not null,
  created_at timestamptz not null,
  kind text not null check (kind <> 'SANDBOX' or not livemode),
  unique (account_id, id)
);

create table payment_method (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  processor_id text collate "C" not null,
  token text not null,
  label text not null,
  fingerprint text,
  metadata text,
  detached boolean not null,
  unique (account_id, id),
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred,
  foreign key (account_id, processor_id) references processor (account_id, id) deferrable initially deferred
);
create index on payment_method (customer_id);

create table product (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  name text not null,
  description text,
  metadata text,
  unique (account_id, id)
);

create table price (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  product_id text collate "C" not null,
  currency text not null,
  unit_amount_atom bigint not null check (unit_amount_atom >= 0),
  interval_unit text,
  interval_count integer not null check (interval_count > 0),
  nickname text,
  metadata text,
  unique (account_id, id),
  foreign key (account_id, product_id) references product (account_id, id) deferrable initially deferred
);
create index on price (product_id);

create table subscription (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  status text not null,
  currency text not null,
  items text not null,
  start_at timestamptz not null,
  interval_unit text not null,
  interval_count integer not null,
  time_zone text not null,
  anchor timestamptz not null,
  period_start timestamptz not null,
  period_end timestamptz not null check (period_end >= period_start),
  billed_until timestamptz not null,
  whole_seconds bigint not null,
  cycles_billed integer not null,
  period_invoice_id text collate "C",
  period_break text,
  upcoming_notice_at timestamptz,
  arrangements text,
  collection_method text not null,
  net_d integer,
  payment_method_id text collate "C",
  trial_block text,
  expires_at timestamptz,
  latest_invoice_id text collate "C",
  paid_through timestamptz,
  failure_count integer not null,
  description text,
  metadata text,
  unique (account_id, id),
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred
) with (fillfactor = 50);
create index on subscription (customer_id);

create table trial_card (
  account_id text collate "C" not null references account,
  fingerprint text not null,
  primary key (account_id, fingerprint)
);

create table invoice_counter (
  account_id text collate "C" primary key references account,
  last_number bigint not null
);

create table invoice (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  subscription_id text collate "C",
  status text not null,
  reason text not null,
  currency text,
  collection_method text not null,
  net_d integer,
  period_start timestamptz not null,
  period_end timestamptz not null,
  period_break text,
  lines text not null,
  total_atom bigint not null,
  balance_applied_atom bigint not null,
  paid_atom bigint not null check (paid_atom >= 0),
  refunded_atom bigint not null,
  paid_out_of_band boolean not null,
  sequence_number bigint,
  number text,
  parties text,
  finalizes_at timestamptz,
  finalized_at timestamptz,
  due_at timestamptz,
  paid_at timestamptz,
  voided_at timestamptz,
  written_off_at timestamptz,
  payment_method_id text collate "C",
  intent_id text collate "C",
  charge_in_flight_id text collate "C",
  attempt_count integer not null,
  last_failure_code text,
  declined_method_ids text,
  tries_other_methods boolean not null,
  retries_stopped boolean not null,
  void_if_unpaid boolean not null,
  outlived_subscription boolean not null,
  dunning text,
  description text,
  metadata text,
  check ((sequence_number is null) = (finalized_at is null)),
  unique (account_id, id),
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred,
  foreign key (account_id, subscription_id) references subscription (account_id, id) deferrable initially deferred
) with (fillfactor = 50);
create unique index invoice_number on invoice (account_id, sequence_number) where sequence_number is not null;
create unique index one_live_invoice_a_period on invoice (subscription_id, period_start)
  where reason = 'SUBSCRIPTION_CYCLE' and voided_at is null;
create index on invoice (subscription_id, created_at);
create index on invoice (customer_id);

create function refuse_change_of_finalized_invoice() returns trigger language plpgsql as $$
begin
  raise exception 'Invoice % is finalized, so its lines, total and number cannot change', old.id;
end $$;
create trigger finalized_invoice_is_fixed before update on invoice for each row
  when (old.finalized_at is not null and (new.lines, new.total_atom, new.currency, new.number)
        is distinct from (old.lines, old.total_atom, old.currency, old.number))
  execute function refuse_change_of_finalized_invoice();

create table invoice_item (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  subscription_id text collate "C",
  invoice_id text collate "C",
  currency text not null,
  line text not null,
  metadata text,
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred,
  foreign key (account_id, subscription_id) references subscription (account_id, id) deferrable initially deferred,
  foreign key (account_id, invoice_id) references invoice (account_id, id) deferrable initially deferred
);
create index on invoice_item (account_id, id);
create index on invoice_item (customer_id, invoice_id);
create index on invoice_item (invoice_id) where invoice_id is not null;

create table payment_intent (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  invoice_id text collate "C" not null unique,
  status text not null,
  amount_atom bigint not null check (amount_atom > 0),
  currency text not null,
  latest_charge_id text collate "C",
  unique (account_id, id),
  foreign key (account_id, invoice_id) references invoice (account_id, id) deferrable initially deferred
) with (fillfactor = 50);
create index on payment_intent (customer_id);

create table charge (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  invoice_id text collate "C" not null,
  intent_id text collate "C" not null,
  payment_method_id text collate "C" not null,
  processor_id text collate "C" not null,
  status text not null,
  amount_atom bigint not null,
  currency text not null,
  unanswered_calls integer not null,
  failure_code text check ((failure_code is not null) = (status = 'FAILED')),
  hard_decline boolean not null,
  reference text,
  refunded_atom bigint not null,
  refunding_atom bigint not null,
  check (refunded_atom + refunding_atom <= amount_atom),
  unique (account_id, id),
  foreign key (account_id, intent_id) references payment_intent (account_id, id) deferrable initially deferred,
  -- A debt is charged at most once. Deferred, since a failure and the next attempt commit together.
  constraint one_live_charge_a_debt exclude (intent_id with =) where (failure_code is null)
    deferrable initially deferred
) with (fillfactor = 50);
create index on charge (invoice_id);
create index on charge (customer_id);

create table refund (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  invoice_id text collate "C" not null,
  intent_id text collate "C" not null,
  charge_id text collate "C" not null,
  amount_atom bigint not null check (amount_atom > 0),
  currency text not null,
  status text not null,
  reason text not null,
  reference text,
  failure_code text,
  processed_at timestamptz,
  foreign key (account_id, charge_id) references charge (account_id, id) deferrable initially deferred
);
create index on refund (account_id, id);
create index on refund (invoice_id);

-- The sandbox processor's own book, which Dunlin reads only through the gateway.
create table sandbox_charge (
  key text collate "C" primary key,
  account_id text collate "C" not null,
  created_at timestamptz not null,
  token text not null,
  amount_atom bigint not null,
  currency text not null,
  cancelled boolean not null,
  calls integer not null default 1
);

create table sandbox_refund (
  key text collate "C" primary key,
  charge_key text collate "C" not null references sandbox_charge,
  amount_atom bigint not null
);
create index on sandbox_refund (charge_key);
