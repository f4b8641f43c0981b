/** The build's last step on the EAR. Nothing here is deployed. */
@NullMarked
package dev.dunlin.ear;

import org.jspecify.annotations.NullMarked;
