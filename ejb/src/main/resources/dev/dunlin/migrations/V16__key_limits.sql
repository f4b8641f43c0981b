-- Null leaves the key to the node's limit.
alter table api_key add column requests_per_second integer check (requests_per_second > 0);
