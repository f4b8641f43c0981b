package dev.dunlin.webhook;


/** Fired in the transaction that deletes an endpoint. */
public record EndpointDeleted(WebhookEndpoint endpoint) {}
