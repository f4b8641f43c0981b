-- The books that reports read. Billing only appends to report_change; one bookkeeper an account
-- writes the rest. No table refers to the account, whose row would be locked by every write.

-- What one transaction has changed. A source is an invoice, or the charge of a one-time payment.
create table report_change (
  position bigint generated always as identity,
  account_id text collate "C" not null,
  changed_at timestamptz not null,
  source_ids text[] not null default '{}',
  -- Subscriptions as they then were, since their rows keep no history.
  subscriptions jsonb not null default '[]',
  size integer generated always as (cardinality(source_ids) + jsonb_array_length(subscriptions)) stored,
  primary key (account_id, position)
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);

-- The time zone whose days the account's books are kept in.
create table report_zone (
  account_id text collate "C" primary key,
  time_zone text not null
);

create table journal_entry (
  position bigint generated always as identity,
  account_id text collate "C" not null,
  source_id text collate "C" not null,
  key text collate "C" not null,
  revision integer not null,
  kind text not null,
  posted_at timestamptz not null,
  day date not null,
  currency text not null,
  customer_id text collate "C" not null,
  object_id text collate "C" not null,
  invoice_number text,
  -- From ledger account to atoms. A debit is positive.
  amounts text not null,
  primary key (source_id, key, revision)
);
create index on journal_entry (account_id, posted_at, position);

-- What a source counts for in report_sum, apart from its entries.
create table report_source (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  tallies text not null
) with (fillfactor = 80);

create table mrr_subscription (
  id text collate "C" primary key,
  account_id text collate "C" not null,
  customer_id text collate "C" not null,
  currency text not null,
  terms jsonb,
  amount_atom bigint not null
);

create table mrr_movement (
  position bigint generated always as identity,
  account_id text collate "C" not null,
  customer_id text collate "C" not null,
  currency text not null,
  moved_at timestamptz not null,
  day date not null,
  kind text not null,
  amount_atom bigint not null,
  primary key (customer_id, position)
);
create index on report_source (account_id);
create index on mrr_subscription (account_id);
create index on mrr_movement (account_id);

-- All that pages read. It grows with days, not with customers.
create table report_sum (
  account_id text collate "C" not null,
  measure text collate "C" not null,
  currency text collate "C" not null,
  day date not null,
  subject text collate "C" not null,
  label text collate "C" not null,
  detail text collate "C" not null,
  count bigint not null,
  amount_atom numeric not null,
  primary key (account_id, measure, currency, day, subject, label, detail)
) with (fillfactor = 70);

-- For the console's list of what needs a person. An ordinary renewal changes none of these columns.
create index charge_unanswered on charge (account_id) where unanswered_calls > 0;
create index finding_open on finding (account_id) where status = 'NEEDS_ATTENTION';

-- All that a subscription's recurring revenue depends on; null while it has none.
create function recurring_terms(s subscription, c customer) returns jsonb language sql stable as $$
  select case when s.status in ('ACTIVE', 'PAST_DUE') then jsonb_strip_nulls(jsonb_build_object(
    'items', s.items, 'coupon_id', s.coupon_id, 'customer_coupon_id', c.coupon_id,
    'tax_rate_ids', s.tax_rate_ids, 'tax_exempt', c.tax_exempt)) end
$$;

-- Has the bookkeeper look at all of an account's sources. What is booked already stays.
create function queue_sources_for_reports(owner text) returns void language sql as $$
  insert into report_change (account_id, changed_at, source_ids)
  select owner, (select coalesce(frozen_time, date_trunc('second', now())) from account where id = owner), array_agg(id)
  from (select id, (row_number() over (order by id) - 1) / 250 as part
        from (select id from invoice where account_id = owner and finalized_at is not null
              union all
              select id from charge where account_id = owner and invoice_id is null) sources) parts
  group by part order by part;
$$;

-- The same, and at its subscriptions as they now are.
create function queue_all_for_reports(owner text) returns void language sql as $$
  insert into report_change (account_id, changed_at, subscriptions)
  select owner, clock.now, jsonb_agg(state || jsonb_build_object('at', extract(epoch from clock.now)::bigint))
  from (select (row_number() over (order by s.id) - 1) / 250 as part,
               jsonb_build_object('id', s.id, 'customer_id', s.customer_id, 'currency', s.currency,
                                  'terms', recurring_terms(s, c)) as state
        from subscription s join customer c on c.id = s.customer_id where s.account_id = owner) states,
       (select coalesce(frozen_time, date_trunc('second', now())) as now from account where id = owner) clock
  group by part, clock.now order by part;

  select queue_sources_for_reports(owner);
$$;

-- Wakes the bookkeeper, who sees whether the time zone has changed.
create function report_account_change() returns trigger language plpgsql as $$
begin
  insert into report_change (account_id, changed_at) values (new.id, coalesce(new.frozen_time, now()));
  return null;
end $$;
create trigger reports_follow_settings after update of settings on account
  for each row when (old.settings <> new.settings) execute function report_account_change();

-- Users' text may hold escapes that PostgreSQL cannot read.
create function readable_json(stored text) returns jsonb language sql immutable as $$
  select regexp_replace(stored, '\\u(0000|d[89a-f]..)', '\\u0020', 'gi')::jsonb
$$;

-- For an account that has no books yet. Its past recurring revenue comes from the events that are
-- still kept, and before those from the periods that were billed.
create function queue_history_for_reports(owner text) returns void language sql as $$
  with logged as materialized (
    select aggregate_id as id, created_at as at, event.id as rank,
           case when state ->> 'status' in ('active', 'past_due') then state ->> 'items' end as items
    from event, readable_json(data) state
    where account_id = owner and aggregate_type = 'subscription'
      and type in ('subscription.created', 'subscription.updated', 'subscription.cancelled')),
  billed as (
    select subscription_id as id, invoice.id as rank, period_start, period_end, items,
           lead(period_start) over (partition by subscription_id order by period_start, invoice.id) as next_start
    from invoice, lateral (
      select jsonb_agg(jsonb_build_object('price_id', line -> 'price_id', 'quantity', line -> 'quantity'))::text as items
      from jsonb_array_elements(readable_json(lines)) line
      where line ->> 'price_id' is not null and line ->> 'invoice_item_id' is null
        and (line ->> 'amount_atom')::bigint > 0) priced
    where account_id = owner and items is not null and finalized_at is not null
      and (reason in ('SUBSCRIPTION_CYCLE', 'SUBSCRIPTION_RESUME')
           or (reason in ('SUBSCRIPTION_CREATE', 'SUBSCRIPTION_PLAN_CHANGE')
               and (status = 'PAID' or collection_method = 'SEND_INVOICE')))),
  known as (
    select s.id, s.account_id, s.customer_id, s.currency,
           least(first_logged, coalesce(frozen_time, now())) as billed_before,
           case when s.status = 'CANCELLED'
             then (readable_json(arrangements) #>> '{cancellation,at}')::timestamptz end as ended_at
    from subscription s
    join account on account.id = s.account_id
    left join (select id, min(at) as first_logged from logged group by id) firsts on firsts.id = s.id
    where s.account_id = owner),
  history as (
    select id, at, rank, items from logged
    union all
    select id, at, rank, items from (
      select id, period_start as at, rank, items, billed_before from billed join known using (id)
      where period_start < coalesce(ended_at, 'infinity')
      union all
      select id, least(period_end, ended_at), rank, null, billed_before from billed join known using (id)
      where next_start is null or next_start > period_end) inferred
    where at < billed_before)
  insert into report_change (account_id, changed_at, subscriptions)
  select account_id, max(at), jsonb_agg(state order by step)
  from (select account_id, at, row_number() over (order by at, rank) as step,
               jsonb_build_object(
                 'id', id, 'customer_id', customer_id, 'currency', currency, 'at', extract(epoch from at)::bigint,
                 'terms', case when items is not null then jsonb_build_object('items', items, 'tax_exempt', 'NONE') end) as state
        from history join known using (id)) steps
  group by account_id, step / 250 order by account_id, step / 250;

  select queue_all_for_reports(owner);
$$;

select count(queue_history_for_reports(id)) from account;
