-- About how many bytes of rows a piece of billing work loads or makes, so that a claim can stop before its batch is too large.
create function invoice_bytes(wanted text) returns bigint language plpgsql stable strict as $$
begin
  return (select octet_length(lines) + coalesce(octet_length(description), 0) + coalesce(octet_length(metadata), 0)
                 + coalesce(octet_length(parties), 0) + coalesce(octet_length(allocations), 0)
                 + coalesce((select octet_length(items) + coalesce(octet_length(arrangements), 0) + coalesce(octet_length(metadata), 0)
                             from subscription where id = invoice.subscription_id), 0)
          from invoice where id = wanted collate "C");
end $$;

create function work_bytes(subject text) returns bigint language plpgsql stable strict as $$
begin
  case split_part(subject, '_', 1)
    when 'in' then
      return coalesce(invoice_bytes(subject), 0);
    when 'ch' then
      return coalesce(invoice_bytes((select invoice_id from charge where id = subject collate "C")), 0);
    when 're' then
      return coalesce(invoice_bytes((select invoice_id from refund where id = subject collate "C")), 0);
    when 'cs' then
      return coalesce((select octet_length(request) + octet_length(quote) + coalesce(invoice_bytes(invoice_id), 0)
                       from checkout_session where id = subject collate "C"), 0);
    when 'sub' then
      -- An item becomes a line, which its product's name and its taxes can make far longer.
      return coalesce((select 15 * octet_length(items) + coalesce(octet_length(arrangements), 0) + coalesce(octet_length(metadata), 0)
                              + coalesce((select octet_length(lines) from invoice where id = s.period_invoice_id), 0)
                              + (select coalesce(sum(octet_length(line) + coalesce(octet_length(metadata), 0)), 0) from (
                                   select line, metadata from invoice_item
                                   where customer_id = s.customer_id and invoice_id is null
                                     and (subscription_id is null or subscription_id = s.id) limit 2000) pending)
                       from subscription s where id = subject collate "C"), 0);
    else
      return 0;
  end case;
end $$;

-- Ends a query whose rows would not fit in the node's heap, before any of them is sent.
create function refuse_to_load() returns boolean language plpgsql as $$
begin
  raise program_limit_exceeded using message = 'The rows are too large to load at once';
end $$;
