-- Tiered, package and metered prices, archiving, setup fees, and usage.

create table meter (
  id text collate "C" primary key,
  account_id text collate "C" not null references account,
  livemode boolean not null,
  created_at timestamptz not null,
  name text not null,
  aggregation text not null,
  metadata text,
  unique (account_id, id)
);

alter table product add active boolean not null default true;

alter table price
  alter unit_amount_atom drop not null,
  add pricing_model text not null default 'PER_UNIT',
  add unit_amount_decimal text,
  add tiers text,
  add package_size bigint check (package_size > 0),
  add meter_id text collate "C",
  add tax_inclusive boolean not null default false,
  add active boolean not null default true,
  add check (num_nonnulls(unit_amount_atom, unit_amount_decimal, tiers) = 1),
  add foreign key (account_id, meter_id) references meter (account_id, id) deferrable initially deferred;

create function refuse_change_of_price() returns trigger language plpgsql as $$
begin
  raise exception 'What price % costs cannot change', old.id;
end $$;
create trigger price_is_fixed before update on price for each row
  when ((new.currency, new.pricing_model, new.unit_amount_atom, new.unit_amount_decimal, new.tiers,
         new.package_size, new.meter_id, new.tax_inclusive, new.interval_unit, new.interval_count)
    is distinct from (old.currency, old.pricing_model, old.unit_amount_atom, old.unit_amount_decimal, old.tiers,
         old.package_size, old.meter_id, old.tax_inclusive, old.interval_unit, old.interval_count))
  execute function refuse_change_of_price();

-- The one-time items that wait for the first billed period.
alter table subscription add setup_fees text;

-- Events never change. They have no foreign keys: intake checks a whole batch's at once.
create table usage_event (
  occurred_at timestamptz not null,
  quantity bigint not null check (quantity >= 0),
  position bigint not null,
  account_id text collate "C" not null,
  id text collate "C" not null,
  customer_id text collate "C" not null,
  meter_id text collate "C" not null,
  primary key (account_id, id)
);
create index on usage_event (customer_id, meter_id, occurred_at);
create sequence usage_position increment 1000;

create table usage_mark (
  customer_id text collate "C" not null references customer deferrable initially deferred,
  meter_id text collate "C" not null,
  unbilled_from timestamptz,
  closed_until timestamptz not null default 'epoch',
  ended_at timestamptz,
  primary key (customer_id, meter_id)
) with (fillfactor = 50);

create table usage_period (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  livemode boolean not null,
  created_at timestamptz not null,
  customer_id text collate "C" not null,
  subscription_id text collate "C" not null,
  subscription_item_id text not null,
  price_id text collate "C" not null,
  meter_id text collate "C" not null,
  starts_at timestamptz not null,
  ends_at timestamptz not null check (ends_at > starts_at),
  billed_quantity bigint not null,
  billed_atom bigint not null,
  unique (customer_id, ends_at, meter_id),
  foreign key (account_id, subscription_id) references subscription (account_id, id) deferrable initially deferred
);
