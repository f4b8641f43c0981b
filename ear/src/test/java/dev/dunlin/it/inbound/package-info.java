/** Tests of incoming webhooks, and of fetching the ones that never came. */
@NullMarked
package dev.dunlin.it.inbound;

import org.jspecify.annotations.NullMarked;
