package dev.dunlin.batch.sweep;

import dev.dunlin.platform.trace.TracedOperation;
import dev.dunlin.reconcile.Reconciliation;
import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;

/** Reconciles the slices of a chunk. */
@Named
@Dependent
public class SliceWriter extends AbstractItemWriter {
  @Inject Reconciliation reconciliation;

  @Override
  public void writeItems(List<Object> items) {
    for (Object read : items) {
      SliceReader.Item item = (SliceReader.Item) read;
      TracedOperation.current()
          .inAccount(item.slice().accountId())
          .run(
              () ->
                  item.done()
                      .accept(
                          reconciliation.reconcile(item.pass(), item.slice(), item.executionId())));
    }
  }
}
