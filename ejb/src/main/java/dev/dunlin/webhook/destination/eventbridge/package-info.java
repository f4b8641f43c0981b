/** Publishes to Amazon EventBridge. Only this package uses the AWS SDK. */
@NullMarked
package dev.dunlin.webhook.destination.eventbridge;

import org.jspecify.annotations.NullMarked;
