/** The routes under /v1. Each calls one use case and returns its record. */
@NullMarked
package dev.dunlin.web.api;

import org.jspecify.annotations.NullMarked;
