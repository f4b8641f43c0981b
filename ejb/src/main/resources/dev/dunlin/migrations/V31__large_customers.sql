-- One subscription's pending items are found without reading the rest of its customer's.
create index invoice_item_by_owner on invoice_item (customer_id, invoice_id, subscription_id);
drop index invoice_item_customer_id_invoice_id_idx;

-- The audit and erasures of one account read no rows of the others.
create index on usage_period (account_id);
create index finding_by_object on finding (object_id);
create index delivery_to_retry on delivery (account_id) where next_retry_at is not null;
