-- How an import's file was read: its format, and the columns that were left out.
alter table import add reading text;

-- What an import needs to find the customer or subscription that a row resembles.
create index on customer (account_id, ltrim(external_id, '0')) where external_id like '0%';
create index on import_key (account_id, substr(key, strpos(key, ' id ') + 4)) where key like 'subscription % id %';

-- A waiting import is listed with the errors and warnings of its dry run.
update import set tally = format('{"error_count":%s,"warning_count":%s,"created":{}}',
    substring(dry_run from '"error_count":([0-9]+)'), substring(dry_run from '"warning_count":([0-9]+)'))
where status = 'PREVIEWED' and dry_run is not null;
