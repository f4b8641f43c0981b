/**
 * Bring your own gateway: any service that answers the calls in docs/reference/gateway-contract.md.
 */
@NullMarked
package dev.dunlin.processor.http;

import org.jspecify.annotations.NullMarked;
