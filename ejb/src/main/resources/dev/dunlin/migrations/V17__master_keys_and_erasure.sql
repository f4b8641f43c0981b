-- Rotating the master key, and erasing a customer's personal data.

-- Every key that a node has sealed with. Its id is derived from it, and does not reveal it.
create table master_key (
  id text collate "C" primary key,
  created_at timestamptz not null default now(),
  -- Since then, nothing stored needs it.
  retired_at timestamptz,
  -- What verifies the links and forms that were signed under it, once the key itself is gone.
  sealed_signing_keys text not null
);

-- The keys that each running node holds.
create table master_key_holder (
  id text collate "C" primary key,
  sealing_key_id text collate "C" not null,
  key_ids text[] not null,
  seen_at timestamptz not null default now()
);

create table erasure (
  customer_id text collate "C" primary key,
  account_id text collate "C" not null,
  requested_at timestamptz not null default now(),
  completed_at timestamptz,
  -- Where the running pass has got to, and why another must follow it.
  step integer not null default 0,
  reached text collate "C" not null default '',
  waiting_for text,
  -- What is searched for. It goes when the erasure is complete.
  sealed_traces text,
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred
);

create function only_wording_is_erased(customer text, was text, becomes text) returns boolean
language sql stable as $$
  select exists (select from erasure where customer_id = customer and completed_at is null)
    and (select count(distinct figures) = 1
         from unnest(array[was, becomes]) lines,
              lateral (select coalesce(jsonb_agg(line - 'description' order by place), '[]') as figures
                       from jsonb_array_elements(readable_json(lines)) with ordinality as each_line (line, place)) kept)
$$;

create or replace function refuse_change_of_finalized_invoice() returns trigger language plpgsql as $$
begin
  if (new.total_atom, new.currency, new.number) is not distinct from (old.total_atom, old.currency, old.number)
      and only_wording_is_erased(old.customer_id, old.lines, new.lines) then
    return new;
  end if;
  raise exception 'Invoice % is finalized, so its lines, total and number cannot change', old.id;
end $$;

create or replace function refuse_change_of_credit_note() returns trigger language plpgsql as $$
begin
  if (new.total_atom, new.currency, new.number) is not distinct from (old.total_atom, old.currency, old.number)
      and only_wording_is_erased(old.customer_id, old.lines, new.lines) then
    return new;
  end if;
  raise exception 'Credit note % is issued, so its lines, total and number cannot change', old.id;
end $$;

create index on portal_session (account_id, id);
create index on portal_session (customer_id);

-- A client may put personal data into an Idempotency-Key, so only its hash is kept.
update idempotency_record set key = encode(sha256(convert_to(key, 'UTF8')), 'hex');
