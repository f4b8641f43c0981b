/**
 * The document at /openapi. It is built from the routes and their records, since the servers' own
 * scanners know neither the mapper's naming nor which fields may be null.
 */
@NullMarked
package dev.dunlin.web.openapi;

import org.jspecify.annotations.NullMarked;
