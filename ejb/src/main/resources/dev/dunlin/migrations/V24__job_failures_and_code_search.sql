-- Why an execution failed. The cause is set as soon as it is known, which can be before the status is.
alter table job_run
  add column failure_cause text,
  add column failure_account_id text collate "C",
  add column failure_error text;

-- A business may make a code for each customer, so parts of codes are indexed as parts of names are.
create index promotion_code_by_grams on promotion_code
using gin ((search_grams(search_text(code, null, null)) || array[account_id collate "default"]))
with (gin_pending_list_limit = 256);
