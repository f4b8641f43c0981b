package dev.dunlin.batch.imports;

import jakarta.batch.api.listener.AbstractJobListener;
import jakarta.batch.runtime.context.JobContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** Lets an import's lease go when its job ends, however that comes. */
@Named
@Dependent
public class ImportListener extends AbstractJobListener {
  @Inject JobContext job;
  @Inject ImportLauncher launcher;

  @Override
  public void afterJob() {
    launcher.ended(job.getProperties().getProperty(ImportLauncher.LEASE_TOKEN));
  }
}
