-- Webhooks that come in, from processors and from other sources.

create table webhook_source (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  sealed_settings text not null,
  deleted boolean not null
);
create index on webhook_source (account_id, id);

create table inbound_event (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  -- A source or a processor.
  sender_id text collate "C" not null,
  -- A hash of the sender's id for the event, or else of the body.
  duplicate_key text collate "C" not null,
  external_id text,
  type text not null,
  content_type text,
  body bytea not null,
  fetched boolean not null,
  status text not null default 'PENDING',
  failures integer not null default 0,
  last_error text,
  event_id text collate "C",
  -- For a fetched event whose finding may not be stored yet: the slice that reported it, or ''.
  reported_in text,
  unique (sender_id, duplicate_key)
);
create index on inbound_event (account_id, id);
create index on inbound_event (sender_id, id);
create index on inbound_event (sender_id) where reported_in is not null;

-- How far a processor's own list of events has been read.
create table processor_checkpoint (
  processor_id text collate "C" primary key references processor,
  account_id text collate "C" not null references account,
  page_cursor text,
  -- Where to read from if the processor no longer knows the cursor.
  since timestamptz not null,
  has_more boolean not null
);
