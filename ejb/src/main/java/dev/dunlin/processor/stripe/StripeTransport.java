package dev.dunlin.processor.stripe;

import com.stripe.net.HttpClient;
import com.stripe.net.HttpContent;
import com.stripe.net.HttpHeaders;
import com.stripe.net.StripeRequest;
import com.stripe.net.StripeResponse;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.processor.call.ProcessorAnswers;
import dev.dunlin.processor.call.ProcessorRequest;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * stripe-java only blocks, so each of its calls is run twice, with no waiting. The first run stops
 * at the request that it would send, and the second is handed the answer.
 */
final class StripeTransport extends HttpClient {
  /** A page of a hundred events is the longest answer. */
  private static final int LONGEST_ANSWER_BYTES = 8 * 1024 * 1024;

  /** Ends the first run. */
  static final class Unsent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient ProcessorRequest request;

    Unsent(ProcessorRequest request) {
      super(null, null, false, false);
      this.request = request;
    }
  }

  private volatile @Nullable CallResult result;

  void answerWith(CallResult arrived) {
    result = arrived;
  }

  @Override
  public StripeResponse request(StripeRequest request) {
    if (result == null) {
      throw new Unsent(toSend(request));
    }
    if (!(result instanceof CallResult.Answered answer)) {
      throw StripeFailure.unusable(ProcessorAnswers.reason((CallResult.Unanswered) result));
    }
    Map<String, List<String>> answered = new HashMap<>();
    answer.headers().forEach((name, value) -> answered.put(name, List.of(value)));
    return new StripeResponse(answer.status(), HttpHeaders.of(answered), answer.body());
  }

  private static ProcessorRequest toSend(StripeRequest request) {
    Map<String, String> headers = new HashMap<>();
    request.headers().map().forEach((name, values) -> headers.put(name, String.join(",", values)));
    headers.put("User-Agent", buildUserAgentString(request) + " Dunlin");
    HttpContent content = request.content();
    if (content != null) {
      headers.put("Content-Type", content.contentType());
    }
    return new ProcessorRequest(
        request.method().name(),
        URI.create(request.url().toString()),
        () -> headers,
        content == null ? new byte[0] : content.byteArrayContent(),
        LONGEST_ANSWER_BYTES);
  }
}
