-- Mandates, and charges that a merchant asks for.

create table mandate (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  subscription_id text collate "C" unique,
  currency text not null,
  cap_atom bigint check (cap_atom >= 0),
  budget_atom bigint check (budget_atom >= 0),
  max_atom bigint check (max_atom >= 0),
  expires_at timestamptz,
  windows text,
  window_start timestamptz,
  spent_in_window_atom bigint not null check (spent_in_window_atom >= 0),
  spent_atom bigint not null,
  collected_atom bigint not null check (collected_atom between 0 and spent_atom),
  charge_nonce bigint not null,
  depletion_announced boolean not null,
  expiry_announced boolean not null,
  metadata text,
  unique (account_id, id),
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred,
  foreign key (account_id, subscription_id) references subscription (account_id, id) deferrable initially deferred
) with (fillfactor = 50);
create index on mandate (customer_id);

alter table subscription
  add mandate_id text collate "C",
  add charge_nonce bigint not null default 0;
alter table invoice add mandate_id text collate "C";
alter table charge add mandate_id text collate "C";
