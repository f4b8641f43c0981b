/** What a printed invoice or credit note says, and making its PDF. */
@NullMarked
package dev.dunlin.invoice.document;

import org.jspecify.annotations.NullMarked;
