-- What may be shown of a Kafka or EventBridge endpoint's settings; null for HTTP. Such an endpoint
-- has no extra headers, and sealed_headers holds its whole settings, with the credentials.
alter table webhook_endpoint add column destination text;
