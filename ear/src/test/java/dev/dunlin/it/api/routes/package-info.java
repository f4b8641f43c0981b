/**
 * Tests that call every route of the OpenAPI document, starting from the examples in {@code
 * requests.txt}.
 */
@NullMarked
package dev.dunlin.it.api.routes;

import org.jspecify.annotations.NullMarked;
