/** The application's routes, and those of them that need no key. */
@NullMarked
package dev.dunlin.web;

import org.jspecify.annotations.NullMarked;
