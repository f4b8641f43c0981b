/** The routes under /v1, grouped as the console is. Each calls one service. */
@NullMarked
package dev.dunlin.web.api;

import org.jspecify.annotations.NullMarked;
