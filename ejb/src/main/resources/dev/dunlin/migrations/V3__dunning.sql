create table email (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  template text not null,
  customer_id text collate "C",
  invoice_id text collate "C",
  recipient text not null,
  sender_name text not null,
  reply_to text,
  subject text not null,
  -- Encrypted, since a body may hold a link that acts for its recipient.
  sealed_body text not null,
  status text not null,
  attempt_count integer not null,
  last_error text,
  next_attempt_at timestamptz,
  sent_at timestamptz,
  unique (account_id, id),
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred,
  foreign key (account_id, invoice_id) references invoice (account_id, id) deferrable initially deferred
);
create index on email (customer_id, id) where customer_id is not null;
create index on email (invoice_id, id) where invoice_id is not null;
create index on email (account_id, id) where status = 'FAILED';

create table dunning_profile (
  id text collate "C" primary key,
  account_id text collate "C" not null references account deferrable initially deferred,
  livemode boolean not null,
  created_at timestamptz not null,
  -- A system profile has a cycle length and no stored settings; a custom one the reverse.
  system_cycle text,
  settings text check ((settings is null) <> (system_cycle is null)),
  archived_at timestamptz,
  unique (account_id, id),
  unique (account_id, system_cycle)
);

-- The ids borrow the time part of the account's, so that they sort before any custom profile.
insert into dunning_profile (id, account_id, livemode, created_at, system_cycle)
select 'dp_' || left(split_part(id, '_', 2), 11) || position || left(md5(gen_random_uuid()::text), 15),
       id, livemode, created_at, cycle
from account, unnest(array['DAILY', 'SHORT', 'MEDIUM', 'LONG']) with ordinality as cycles (cycle, position);

create table dunning_assignment (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  created_at timestamptz not null,
  profile_id text collate "C" not null,
  resource_type text not null,
  resource_id text collate "C" not null,
  unique (account_id, resource_id),
  foreign key (account_id, profile_id) references dunning_profile (account_id, id) deferrable initially deferred
);
create index on dunning_assignment (profile_id, id);

-- A customer has asked to pay these invoices with a method that their processor has yet to report.
create table promised_method (
  customer_id text collate "C" primary key,
  account_id text collate "C" not null,
  invoice_ids text[] not null,
  expires_at timestamptz not null,
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred
);
