package dev.dunlin.processor.stripe;

import com.stripe.net.HttpClient;
import com.stripe.net.HttpContent;
import com.stripe.net.HttpHeaders;
import com.stripe.net.StripeRequest;
import com.stripe.net.StripeResponse;
import dev.dunlin.platform.Causes;
import dev.dunlin.platform.http.CallResult;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sends stripe-java's requests over Dunlin's own client, all of them within one deadline. */
final class StripeTransport extends HttpClient {
  /** A page of a hundred events is the longest answer. */
  private static final int LONGEST_ANSWER_BYTES = 8 * 1024 * 1024;

  private final HttpTransport transport;
  private final long deadlineNanos;

  StripeTransport(HttpTransport transport, Duration allowed) {
    this.transport = transport;
    this.deadlineNanos = System.nanoTime() + allowed.toNanos();
  }

  @Override
  public StripeResponse request(StripeRequest request) {
    Duration left = Duration.ofNanos(deadlineNanos - System.nanoTime());
    if (left.toMillis() <= 0) {
      throw StripeFailure.unusable("Stripe took too long");
    }
    Map<String, String> headers = new HashMap<>();
    request.headers().map().forEach((name, values) -> headers.put(name, String.join(",", values)));
    headers.put("User-Agent", buildUserAgentString(request) + " Dunlin");
    HttpContent content = request.content();
    if (content != null) {
      headers.put("Content-Type", content.contentType());
    }
    CallResult result =
        transport
            .call(
                request.method().name(),
                URI.create(request.url().toString()),
                headers,
                content == null ? new byte[0] : content.byteArrayContent(),
                left,
                LONGEST_ANSWER_BYTES)
            .join();
    if (!(result instanceof CallResult.Answered answer)) {
      throw StripeFailure.unusable(
          Causes.root(((CallResult.Unanswered) result).cause()).toString());
    }
    Map<String, List<String>> answered = new HashMap<>();
    answer.headers().forEach((name, value) -> answered.put(name, List.of(value)));
    return new StripeResponse(answer.status(), HttpHeaders.of(answered), answer.body());
  }
}
