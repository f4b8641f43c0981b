/** Things that the operator should know about: what was repaired, and what needs a person. */
@NullMarked
package dev.dunlin.platform.finding;

import org.jspecify.annotations.NullMarked;
