/** The invoice entity, its states and terms, and reading invoices. */
@NullMarked
package dev.dunlin.invoice;

import org.jspecify.annotations.NullMarked;
