package dev.dunlin.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** The steps that a job is defined with. The batch runtime tells only of those that have begun. */
public final class JobSteps {
  private static final Pattern STEP = Pattern.compile("<step id=\"([^\"]+)\"");

  private JobSteps() {}

  public static List<String> of(String jobName) {
    String file = "/META-INF/batch-jobs/" + Job.named(jobName).id() + ".xml";
    try (InputStream xml = requireNonNull(JobSteps.class.getResourceAsStream(file), file)) {
      return STEP.matcher(new String(xml.readAllBytes(), UTF_8))
          .results()
          .map(step -> step.group(1))
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
