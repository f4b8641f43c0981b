package dev.dunlin.webhook.destination;

import dev.dunlin.webhook.format.StoredEvent;
import java.util.Map;

/**
 * An event on its way to a destination.
 *
 * @param headers those of the endpoint's format, with the signature
 * @param body JSON
 */
public record DestinationMessage(
    StoredEvent event, String aggregateId, Map<String, String> headers, String body) {}
