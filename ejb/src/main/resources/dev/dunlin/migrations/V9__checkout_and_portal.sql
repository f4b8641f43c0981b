create table checkout_session (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  status text not null,
  request text not null,
  quote text not null,
  customer_id text collate "C",
  customer_email text,
  promotion_code text,
  wrong_codes integer not null,
  limits text,
  revision integer not null,
  agreed_revision integer,
  setback text,
  subscription_id text collate "C",
  invoice_id text collate "C",
  intent_id text collate "C",
  expires_at timestamptz not null,
  completed_at timestamptz check ((completed_at is not null) = (status = 'COMPLETED')),
  metadata text,
  check (status <> 'COMPLETED' or invoice_id is not null),
  unique (account_id, id),
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred,
  foreign key (account_id, subscription_id) references subscription (account_id, id) deferrable initially deferred,
  foreign key (account_id, invoice_id) references invoice (account_id, id) deferrable initially deferred
);
create unique index on checkout_session (invoice_id) where invoice_id is not null;
create index on checkout_session (customer_id, id) where customer_id is not null;

create table portal_session (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  return_url text,
  price_ids text not null,
  features text not null,
  expires_at timestamptz not null,
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred
);

-- A processor's page for saving a card, and the hosted page that led to it. Its time is real time.
create table card_setup (
  account_id text collate "C" not null references account,
  reference text collate "C" not null,
  page text not null,
  subject_id text collate "C" not null,
  opened_at timestamptz not null default now(),
  completed boolean not null default false,
  primary key (account_id, reference)
);
create index on card_setup (subject_id, opened_at);
create index on card_setup (account_id, opened_at);
