/** Clients that are slow or many, with and without the proxy in front of the node. */
@NullMarked
package dev.dunlin.it.limits;

import org.jspecify.annotations.NullMarked;
