package dev.dunlin.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.eclipse.microprofile.faulttolerance.Bulkhead;
import org.eclipse.microprofile.faulttolerance.Retry;
import org.eclipse.microprofile.faulttolerance.Timeout;

/**
 * The calls to the sign-in provider. Anyone can start one, and each holds its request's thread, so
 * only a few may wait at once.
 */
@ApplicationScoped
public class OpenIdCalls {
  private static final int LONGEST_CALL_SECONDS = 10;
  private static final int LONGEST_ANSWER_BYTES = 256 * 1024;

  @Inject GuardedHttpClient http;

  /** Only reads, so it is repeated once if it fails quickly. */
  @Bulkhead(8)
  @Timeout(value = LONGEST_CALL_SECONDS, unit = ChronoUnit.SECONDS)
  @Retry(maxRetries = 1, delay = 200, maxDuration = 3000, retryOn = IOException.class)
  public CallResult.Answered get(String url, Map<String, String> headers)
      throws IOException, InterruptedException {
    return call("GET", url, headers, "");
  }

  /** Never repeated, since a provider takes a code only once. */
  @Bulkhead(8)
  @Timeout(value = LONGEST_CALL_SECONDS, unit = ChronoUnit.SECONDS)
  public CallResult.Answered post(String url, Map<String, String> headers, String form)
      throws IOException, InterruptedException {
    return call("POST", url, headers, form);
  }

  private CallResult.Answered call(
      String method, String url, Map<String, String> headers, String body)
      throws IOException, InterruptedException {
    CallResult result;
    try {
      // The client's own deadline closes the connection of a call that has been given up.
      result =
          http.call(
                  method,
                  URI.create(url),
                  headers,
                  body.getBytes(UTF_8),
                  Duration.ofSeconds(LONGEST_CALL_SECONDS + 1),
                  LONGEST_ANSWER_BYTES)
              .get();
    } catch (ExecutionException failure) {
      throw new IOException(failure.getCause());
    }
    if (result instanceof CallResult.Unanswered silence) {
      throw new IOException(silence.cause());
    }
    CallResult.Answered answer = (CallResult.Answered) result;
    if (answer.status() >= 500) {
      throw new IOException("Its status was " + answer.status());
    }
    return answer;
  }
}
