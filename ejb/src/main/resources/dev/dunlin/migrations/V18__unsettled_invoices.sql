-- Finds a customer's unsettled invoices without reading the paid ones, which grow by one a period.
create index invoice_by_customer on invoice (customer_id, status);
drop index invoice_customer_id_idx;
