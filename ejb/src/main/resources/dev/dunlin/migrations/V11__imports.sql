-- Imports: their files, progress and errors, and what each row became.

create table import (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  options text not null,
  source text not null,
  status text not null,
  -- Where the last committed batch ended. It commits with that batch's rows.
  checkpoint text,
  row_count integer,
  tally text,
  failure text,
  dry_run text,
  -- The node that holds the lease runs the job. Attempts count since the last committed batch.
  lease_token text,
  leased_until timestamptz not null default '-infinity',
  attempts integer not null default 0,
  runtime text,
  runtime_id bigint,
  changed_at timestamptz not null default now()
) with (fillfactor = 50);
create index on import (account_id, id);
create index on import (id) where status in ('STARTING', 'STARTED');

create table import_file_part (
  import_id text collate "C" not null references import,
  number integer not null,
  bytes bytea not null,
  primary key (import_id, number)
);

create table import_note (
  import_id text collate "C" not null references import,
  is_error boolean not null,
  row_number integer not null,
  column_name text not null,
  cause text not null
);
create index on import_note (import_id, is_error, row_number);

-- What makes a second import of the same row create nothing.
create table import_key (
  account_id text collate "C" not null,
  key text collate "C" not null,
  object_id text collate "C" not null,
  import_id text collate "C" not null,
  row_number integer not null,
  primary key (account_id, key)
);
create index on import_key (object_id);

create index on price (account_id, unit_amount_atom);
create index on product (account_id, name);

-- The lines of a period that was billed before the import, which prorations credit from.
alter table subscription add billed_elsewhere text;
