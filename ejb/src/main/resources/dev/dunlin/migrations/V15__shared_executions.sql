-- Each kind of server keeps batch tables of its own, so what all nodes need to know of an execution is kept here.
-- A row from before has no status until a node of its kind of server has copied it.
alter table job_run
  add column status text,
  add column parameters text,
  add column started_at timestamptz,
  add column ended_at timestamptz,
  add column steps text not null default '[]',
  add column checkpoint text,
  -- Set for as long as it has not ended. The node that runs it keeps it in the future.
  add column leased_until timestamptz,
  add column restart_of text collate "C" unique references job_run,
  -- Since the checkpoint last moved.
  add column takeovers integer not null default 0;
create index on job_run (leased_until) where leased_until is not null;
create index on job_run (runtime) where status is null;
