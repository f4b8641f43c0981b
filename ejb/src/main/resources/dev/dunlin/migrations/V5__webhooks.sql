-- The transaction that logged the event, by which the feed tells what has been committed since.
alter table event add column xact bigint not null default 0;
alter table event alter column xact set default pg_current_xact_id()::text::bigint;
create index on event (account_id, xact);

-- The newest event that retention has removed. Objects older than it may lack some of theirs.
create table pruned_events (
  account_id text collate "C" primary key references account,
  up_to text collate "C" not null
);

alter table webhook_endpoint
  -- Null is the format's default.
  alter column timeout_seconds drop not null,
  alter column retry_on_4xx drop not null,
  add column custom text,
  add column sealed_previous_secret text,
  add column previous_secret_expires_at timestamptz,
  add column sealed_headers text,
  add column header_names text not null default '[]',
  add column rate_limit integer,
  -- Under a rate limit, the moments up to here have been given to deliveries.
  add column reserved_until timestamptz,
  -- A 429 has asked for no calls before this.
  add column quiet_until timestamptz,
  add column ordered boolean not null default false,
  add column disabled_reason text,
  add column failures integer not null default 0,
  add column failing_since timestamptz,
  add column paused_until timestamptz,
  add column disables_at timestamptz,
  add column for_payments boolean not null default false,
  set (fillfactor = 50);
create index on webhook_endpoint (account_id, id) where not for_payments;
create index on webhook_endpoint (account_id, md5(url)) where for_payments;

-- The body that a delivery was first given, which later edits of its endpoint do not change.
alter table delivery
  add column format text not null default 'STANDARD',
  add column api_version text not null default '2026-12-01';
update delivery set format = w.format from webhook_endpoint w
where w.id = endpoint_id and w.format <> 'STANDARD';

-- The unfinished deliveries of ordered endpoints. Only the first of an aggregate is released.
create table delivery_line (
  delivery_id text collate "C" primary key,
  endpoint_id text collate "C" not null,
  aggregate_id text collate "C" not null,
  position bigint generated always as identity,
  released boolean not null default false
) with (fillfactor = 50, autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_threshold = 5000);
create index on delivery_line (endpoint_id, aggregate_id, position);

create table payment_webhook (
  payment_id text collate "C" primary key,
  endpoint_id text collate "C" not null references webhook_endpoint deferrable initially deferred
);

create table payment_webhook_secret (
  account_id text collate "C" primary key references account,
  sealed_secret text not null,
  sealed_previous_secret text,
  previous_secret_expires_at timestamptz
);
