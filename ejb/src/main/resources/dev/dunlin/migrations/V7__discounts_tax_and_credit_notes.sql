create table coupon (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  name text not null,
  offer text not null,
  duration text not null,
  duration_in_months integer,
  duration_in_periods integer,
  counting text not null,
  max_redemptions integer,
  times_redeemed bigint not null check (times_redeemed >= 0),
  redeem_by timestamptz,
  active boolean not null,
  deleted boolean not null,
  metadata text,
  check (times_redeemed <= max_redemptions),
  unique (account_id, id)
) with (fillfactor = 70);

create table promotion_code (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  coupon_id text collate "C" not null,
  code text not null,
  lower_code text collate "C" not null,
  first_time_only boolean not null,
  minimum_amount_atom bigint,
  currency text,
  expires_at timestamptz,
  max_redemptions integer,
  times_redeemed bigint not null,
  active boolean not null,
  metadata text,
  check (times_redeemed <= max_redemptions),
  unique (account_id, id),
  unique (account_id, lower_code),
  foreign key (account_id, coupon_id) references coupon (account_id, id) deferrable initially deferred
) with (fillfactor = 70);
create index on promotion_code (coupon_id);

-- Its owner is a customer, a subscription, an invoice or an invoice item. Drafts and items can be
-- deleted, so that is no foreign key.
create table discount (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  scope text not null,
  owner_id text collate "C" not null,
  coupon_id text collate "C" not null,
  promotion_code_id text collate "C",
  time_zone text not null,
  uses_left integer check (uses_left >= 0),
  ends_at timestamptz,
  status text not null,
  unique (account_id, id),
  foreign key (account_id, customer_id) references customer (account_id, id) deferrable initially deferred,
  foreign key (account_id, coupon_id) references coupon (account_id, id) deferrable initially deferred
);
create index on discount (customer_id);
create index on discount (coupon_id);
create index on discount (owner_id);
create index on discount (promotion_code_id) where promotion_code_id is not null;

create table redemption (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  subscription_id text collate "C",
  invoice_id text collate "C" not null,
  coupon_id text collate "C" not null,
  promotion_code_id text collate "C",
  discount_id text collate "C" not null,
  amount_atom bigint not null check (amount_atom > 0),
  currency text not null,
  spent_use boolean not null,
  voided boolean not null,
  unique (invoice_id, discount_id),
  foreign key (account_id, invoice_id) references invoice (account_id, id) deferrable initially deferred,
  foreign key (account_id, discount_id) references discount (account_id, id) deferrable initially deferred
);
create index on redemption (account_id, id);
create index on redemption (coupon_id, id);
create index on redemption (customer_id);

create table tax_rate (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  name text not null,
  percent text not null,
  inclusive boolean not null,
  active boolean not null,
  description text,
  metadata text,
  unique (account_id, id)
);

alter table customer
  add coupon_id text collate "C",
  add discount_id text collate "C",
  add tax_exempt text not null default 'NONE';

alter table subscription
  add coupon_id text collate "C",
  add discount_id text collate "C",
  add tax_rate_ids text;

alter table invoice
  add coupon_id text collate "C",
  add discount_id text collate "C",
  add subscription_discount_id text collate "C",
  add tax_rate_ids text,
  add tax_exempt text not null default 'NONE',
  add pricing_fixed boolean not null default false,
  add credited_atom bigint not null default 0,
  add credited_due_atom bigint not null default 0,
  add credited_refund_atom bigint not null default 0,
  add check (credited_atom between 0 and greatest(total_atom, 0)) not valid;

-- Prorations, and amounts that are carried from an earlier invoice, keep the terms that they had.
update invoice_item set line = (line::jsonb || '{"fixed_terms": true}')::text
where (line::json ->> 'proration')::boolean
   or line::json ->> 'description' like 'Carried from invoice %, too small to charge';

create table credit_note_counter (
  account_id text collate "C" primary key references account,
  last_number bigint not null
);

create table credit_note (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  invoice_id text collate "C" not null,
  sequence_number bigint not null,
  number text not null,
  currency text not null,
  lines text not null,
  total_atom bigint not null check (total_atom >= 0),
  settlement text,
  due_atom bigint not null check (due_atom >= 0),
  refund_atom bigint not null check (refund_atom >= 0),
  balance_atom bigint not null check (balance_atom >= 0),
  out_of_band_atom bigint not null check (out_of_band_atom >= 0),
  refund_id text collate "C",
  reason text,
  memo text,
  metadata text,
  check (total_atom = due_atom + refund_atom + balance_atom + out_of_band_atom),
  unique (account_id, id),
  unique (account_id, sequence_number),
  foreign key (account_id, invoice_id) references invoice (account_id, id) deferrable initially deferred
);
create index on credit_note (invoice_id);
create index on credit_note (customer_id);

create function refuse_change_of_credit_note() returns trigger language plpgsql as $$
begin
  raise exception 'Credit note % is issued, so its lines, total and number cannot change', old.id;
end $$;
create trigger credit_note_is_fixed before update on credit_note for each row
  when ((new.lines, new.total_atom, new.currency, new.number)
        is distinct from (old.lines, old.total_atom, old.currency, old.number))
  execute function refuse_change_of_credit_note();
