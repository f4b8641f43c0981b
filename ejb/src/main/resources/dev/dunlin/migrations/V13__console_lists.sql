-- Searching for customers, and listing by status.

-- Lower case, without accents, and with one space for any run of punctuation.
create function search_words(typed text) returns text language sql immutable strict parallel safe
return trim(regexp_replace(
  lower(regexp_replace(normalize(typed, nfkd), '[\u0300-\u036f]', '', 'g')), '[[:space:][:punct:]]+', ' ', 'g'));

-- Each text from each of its first words on. A search is then one range of an index, and costs the
-- same however many customers match.
create function search_terms(variadic texts text[]) returns setof text language sql immutable parallel safe
begin atomic
  select distinct left(array_to_string(words[first:], ' '), 100)
  from unnest(texts) as whole,
    string_to_array(search_words(whole), ' ') as words,
    generate_series(1, least(cardinality(words), 8)) as first
  where whole is not null;
end;

create table customer_term (
  account_id text collate "C" not null,
  term text collate "C" not null,
  customer_id text collate "C" not null,
  primary key (account_id, term, customer_id)
);

create function index_customer() returns trigger language plpgsql as $$
declare
  stale text;
begin
  if tg_op <> 'INSERT' then
    for stale in select search_terms(old.name, old.email, old.external_id) loop
      delete from customer_term where account_id = old.account_id and term = stale collate "C" and customer_id = old.id;
    end loop;
  end if;
  if tg_op <> 'DELETE' and not new.deleted then
    insert into customer_term
    select new.account_id, term, new.id from search_terms(new.name, new.email, new.external_id) as term
    on conflict do nothing;
  end if;
  return null;
end $$;

create trigger customer_comes_or_goes after insert or delete on customer
for each row execute function index_customer();

create trigger customer_is_renamed after update on customer for each row
when ((new.name, new.email, new.external_id, new.deleted) is distinct from (old.name, old.email, old.external_id, old.deleted))
execute function index_customer();

insert into customer_term
select account_id, term, id from customer, search_terms(name, email, external_id) as term where not deleted;

-- Only a query that names the collation can use these. Billing's own queries must go on finding
-- a customer's open invoices by the customer, also when statistics say that none are open.
create index subscription_by_status on subscription (account_id, status collate "C", id);
create index invoice_by_status on invoice (account_id, status collate "C", id);
create index payment_intent_by_status on payment_intent (account_id, status collate "C", id);
create index refund_by_status on refund (account_id, status collate "C", id);
create index dispute_by_status on dispute (account_id, status collate "C", id);
create index email_by_status on email (account_id, status collate "C", id);

create index refund_by_customer on refund (customer_id);
create index dispute_by_customer on dispute (customer_id);

-- Few deliveries are in this one, however many have arrived.
create index on delivery (account_id, endpoint_id, id) where status <> 'DELIVERED';
