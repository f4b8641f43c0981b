/** Publishes to Kafka. Only this package uses Kafka's client. */
@NullMarked
package dev.dunlin.webhook.destination.kafka;

import org.jspecify.annotations.NullMarked;
