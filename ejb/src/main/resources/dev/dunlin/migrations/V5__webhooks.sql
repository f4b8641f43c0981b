-- The transaction that logged the event, by which the feed tells what has been committed since.
alter table event add column xact bigint not null default 0;
alter table event alter column xact set default pg_current_xact_id()::text::bigint;
create index on event (account_id, xact);
