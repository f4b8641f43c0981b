-- Finding a customer by any part of their name, in any order, and after they are deleted.

-- Folds letters by table, since lower() knows only ASCII in a database with the C locale.
create or replace function search_words(typed text) returns text language sql immutable strict parallel safe
return trim(regexp_replace(
  replace(replace(replace(replace(
    translate(lower(regexp_replace(normalize(typed, nfkd), '[\u0300-\u036f]', '', 'g')),
      'ŁłØøĐđÐðĦħŦŧŊŋıẞÆŒÞΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣςΤΥΦΧΨΩАБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯЄІҐЂЈЉЊЋЏЅ',
      'llooddddhhttnnißæœþαβγδεζηθικλμνξοπρσστυφχψωабвгдежзиклмнопрстуфхцчшщъыьэюяєіґђјљњћџѕ'),
    'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'),
  '[[:space:][:punct:]\u00ab\u00bb\u02bc\u2010-\u2027\u3001\u3002\u30fb]+', ' ', 'g'));

-- Without punctuation, so that "obrien" is in O'Brien. A name with umlauts is also spelt without them.
create function search_text(name text, email text, external_id text) returns text language sql immutable parallel safe
return search_words(regexp_replace(
  coalesce(name, '') || ' ' || coalesce(email, '') || ' ' || coalesce(external_id, '') ||
    case when name ~ '[äöüÄÖÜ]' then ' ' || replace(normalize(name, nfkd), U&'\0308', 'e') else '' end,
  '[[:punct:]\u02bc\u2010-\u2019]', '', 'g'));

-- The three letters from each place in each word, and so the two at its end.
create function search_grams(words text) returns text[] language plpgsql immutable parallel safe cost 10000 as $$
begin
  return array(
    select substr(word, place, 3)
    from string_to_table(words, ' ') as word, generate_series(1, length(word) - 1) as place);
end $$;

-- The account is one more key. Every search reads the pending list, so that is kept short.
create index customer_by_grams on customer
using gin ((search_grams(search_text(name, email, external_id)) || array[account_id collate "default"]))
with (gin_pending_list_limit = 256);

create or replace function index_customer() returns trigger language plpgsql as $$
declare
  stale text;
begin
  if tg_op <> 'INSERT' then
    for stale in select search_terms(old.name, old.email, old.external_id) loop
      delete from customer_term where account_id = old.account_id and term = stale collate "C" and customer_id = old.id;
    end loop;
  end if;
  if tg_op <> 'DELETE' then
    insert into customer_term
    select new.account_id, term, new.id from search_terms(new.name, new.email, new.external_id) as term
    on conflict do nothing;
  end if;
  return null;
end $$;

truncate customer_term;
insert into customer_term
select account_id, term, id from customer, search_terms(name, email, external_id) as term;
