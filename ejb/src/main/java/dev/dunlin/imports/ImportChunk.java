package dev.dunlin.imports;

import dev.dunlin.imports.load.ProcessorLookups;
import dev.dunlin.imports.row.RowSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;

/** Some rows, and the payment methods that the processor has for them. */
public record ImportChunk(
    RowSource.Batch batch, Map<Integer, ProcessorLookups.RowMethods> methods) {
  /** It may wait for Stripe. Empty after the last. */
  static Optional<ImportChunk> next(RowSource source, ProcessorLookups lookups) {
    try {
      return Optional.ofNullable(source.next())
          .map(batch -> new ImportChunk(batch, lookups.complete(batch)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
