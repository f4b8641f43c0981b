package dev.dunlin.batch.imports;

import static java.util.Objects.requireNonNull;

import dev.dunlin.imports.ImportChunk;
import dev.dunlin.imports.ImportRuns;
import jakarta.batch.api.chunk.AbstractItemReader;
import jakarta.batch.runtime.context.JobContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.Serializable;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Reads an import's rows, a batch an item, from after the last batch that was committed. */
@Named
@Dependent
public class ImportReader extends AbstractItemReader {
  /** What the writer needs to import one batch. */
  record Item(ImportRuns.Run run, ImportChunk chunk) {}

  @Inject JobContext job;
  @Inject ImportRuns runs;

  private ImportRuns.@Nullable Run run;

  @Override
  public void open(@Nullable Serializable checkpoint) {
    Properties properties = job.getProperties();
    run =
        runs.begin(
            properties.getProperty("account_id"),
            properties.getProperty("import_id"),
            properties.getProperty(ImportLauncher.LEASE_TOKEN));
  }

  @Override
  public @Nullable Object readItem() throws IOException {
    ImportRuns.Run own = requireNonNull(run);
    ImportChunk chunk = own.isHeld() ? own.read() : null;
    if (!own.isHeld()) {
      job.setExitStatus("STOPPED");
    }
    return chunk == null ? null : new Item(own, chunk);
  }

  @Override
  public void close() throws IOException {
    if (run != null) {
      run.close();
    }
  }
}
