/** The one client for outgoing calls, which keeps them out of private networks. */
@NullMarked
package dev.dunlin.platform.http;

import org.jspecify.annotations.NullMarked;
