package dev.dunlin.batch.imports;

import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Named;
import java.util.List;

/** Imports the batches of a chunk. */
@Named
@Dependent
public class ImportWriter extends AbstractItemWriter {
  @Override
  public void writeItems(List<Object> items) {
    for (Object read : items) {
      ImportReader.Item item = (ImportReader.Item) read;
      item.run().write(item.chunk());
    }
  }
}
