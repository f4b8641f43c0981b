/** The routes of each part of the product. */
@NullMarked
package dev.dunlin.web.routes;

import org.jspecify.annotations.NullMarked;
