package dev.dunlin.it;

import dev.dunlin.it.harness.IsolatedClasses;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * A class that reads or changes what all accounts share, and so needs the server to itself. Such
 * classes run one by one, before all others. JUnit's own {@code @Isolated} would run them last,
 * among the thousand accounts that the others leave.
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Tag(IsolatedClasses.TAG)
@Execution(ExecutionMode.SAME_THREAD)
public @interface RunsAlone {}
