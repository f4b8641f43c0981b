package dev.dunlin.it.harness;

import org.jboss.arquillian.core.spi.LoadableExtension;

/** Found by Arquillian through {@code META-INF/services}. */
public final class HarnessExtension implements LoadableExtension {
  @Override
  public void register(ExtensionBuilder builder) {
    builder.observer(SuiteDeployment.class);
  }
}
