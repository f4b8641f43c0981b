-- That an execution met a finding, and what it said then. The finding itself holds how things stand today.
create table finding_sighting (
  id text collate "C" primary key,
  job_execution_id text collate "C" not null references job_run,
  finding_id text collate "C" not null references finding on delete cascade,
  message text not null,
  unique (job_execution_id, finding_id)
);
create index on finding_sighting (finding_id);

-- Until now, only the latest execution to meet a finding was known.
insert into finding_sighting (id, job_execution_id, finding_id, message)
select id, job_execution_id, id, message from finding where job_execution_id is not null;

create index finding_open_by_kind on finding (kind) where status = 'NEEDS_ATTENTION';

-- The key of the username alone, so that a user's lock-outs at all addresses can be shown and lifted.
alter table password_attempts add name_key text collate "C";
