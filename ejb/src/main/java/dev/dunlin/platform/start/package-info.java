/** What runs once, before the node takes requests or work. */
@NullMarked
package dev.dunlin.platform.start;

import org.jspecify.annotations.NullMarked;
