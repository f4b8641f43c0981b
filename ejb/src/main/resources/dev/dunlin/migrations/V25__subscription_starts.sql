-- An import finds the subscription of a row whose email has changed by the moment that it started.
create index on subscription (account_id, start_at);
