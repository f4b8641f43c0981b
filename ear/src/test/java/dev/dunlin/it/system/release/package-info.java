/** The release archive and the deployment guide, used as an operator uses them. */
@NullMarked
package dev.dunlin.it.system.release;

import org.jspecify.annotations.NullMarked;
