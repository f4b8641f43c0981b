/** Webhook formats as data, for sending and for verifying. No container and no database. */
@NullMarked
package dev.dunlin.webhook.format;

import org.jspecify.annotations.NullMarked;
