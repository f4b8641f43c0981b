/** What becomes of a posted form: how it meets other people's changes, and how it is refused. */
@NullMarked
package dev.dunlin.web.console.submission;

import org.jspecify.annotations.NullMarked;
