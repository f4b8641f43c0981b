package dev.dunlin.webhook.endpoint;

/** Fired in the transaction that deletes an endpoint. */
public record EndpointDeleted(WebhookEndpoint endpoint) {}
