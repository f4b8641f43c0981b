package dev.dunlin.it.harness;

import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestTag;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Knows when the classes marked {@link dev.dunlin.it.RunsAlone} have ended. Found by JUnit through
 * {@code META-INF/services}.
 */
public final class IsolatedClasses implements TestExecutionListener {
  public static final String TAG = "isolated";

  private static volatile CountDownLatch unfinished = new CountDownLatch(0);

  private volatile Set<TestIdentifier> classes = Set.of();

  static void awaitAll() throws InterruptedException {
    unfinished.await();
  }

  @Override
  public void testPlanExecutionStarted(TestPlan plan) {
    classes =
        plan.getRoots().stream()
            .flatMap(engine -> plan.getChildren(engine).stream())
            .filter(testClass -> testClass.getTags().contains(TestTag.create(TAG)))
            .collect(Collectors.toSet());
    unfinished = new CountDownLatch(classes.size());
  }

  @Override
  public void executionSkipped(TestIdentifier test, String reason) {
    ended(test);
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    ended(test);
  }

  private void ended(TestIdentifier test) {
    if (classes.contains(test)) {
      unfinished.countDown();
    }
  }
}
