-- Until when the nodes have booked the calls of a processor that has max_calls_per_second.
-- It is unlogged because it is written several times a second, and is out of date a second later.
create unlogged table processor_schedule (
  processor_id text collate "C" primary key,
  booked_until timestamptz not null
);
