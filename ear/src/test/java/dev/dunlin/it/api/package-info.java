/** The conventions that hold for every route, and the simple resources. */
@NullMarked
package dev.dunlin.it.api;

import org.jspecify.annotations.NullMarked;
