/**
 * What a route is written with: its annotations, paging, query values, downloads and the error
 * body.
 */
@NullMarked
package dev.dunlin.web.conventions;

import org.jspecify.annotations.NullMarked;
