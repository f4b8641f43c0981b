/** The import job's reader, writer and launcher. */
@NullMarked
package dev.dunlin.batch.imports;

import org.jspecify.annotations.NullMarked;
