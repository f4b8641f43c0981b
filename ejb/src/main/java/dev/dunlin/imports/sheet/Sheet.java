package dev.dunlin.imports.sheet;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file's rows, read once from the top. What cannot be read at all is a {@code Refusal}. */
public interface Sheet extends Closeable {
  /** Null after the last. */
  @Nullable SheetRow next() throws IOException;
}
