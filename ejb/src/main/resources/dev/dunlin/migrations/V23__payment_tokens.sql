-- An import knows a customer whose email address has changed by their payment token.
create index on payment_method (processor_id, left(token, 255));
