/** Bring your own gateway: any service that answers the calls in docs/http-processor.md. */
@NullMarked
package dev.dunlin.processor.http;

import org.jspecify.annotations.NullMarked;
