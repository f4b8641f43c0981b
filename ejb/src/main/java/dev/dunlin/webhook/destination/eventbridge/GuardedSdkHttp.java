package dev.dunlin.webhook.destination.eventbridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import software.amazon.awssdk.core.async.AsyncRequestBody;
import software.amazon.awssdk.core.async.SdkPublisher;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpResponse;
import software.amazon.awssdk.http.async.AsyncExecuteRequest;
import software.amazon.awssdk.http.async.SdkAsyncHttpClient;
import software.amazon.awssdk.http.async.SdkAsyncHttpResponseHandler;
import software.amazon.awssdk.utils.BinaryUtils;

/** Makes the SDK's calls with Dunlin's own client, and so under the egress rules. */
record GuardedSdkHttp(GuardedHttpClient http, Duration timeout) implements SdkAsyncHttpClient {
  private static final int LONGEST_ANSWER_BYTES = 256 * 1024;

  @Override
  public CompletableFuture<Void> execute(AsyncExecuteRequest call) {
    SdkHttpRequest request = call.request();
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    request.forEachHeader((name, values) -> headers.put(name, String.join(",", values)));
    // The client sets it, and refuses a second one.
    headers.remove("Content-Length");
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    return SdkPublisher.adapt(call.requestContentPublisher())
        .subscribe(bytes -> body.writeBytes(BinaryUtils.copyBytesFrom(bytes)))
        .thenCompose(
            whole ->
                http.call(
                    request.method().name(),
                    request.getUri(),
                    headers,
                    body.toByteArray(),
                    timeout,
                    LONGEST_ANSWER_BYTES))
        .thenAccept(result -> handOver(result, call.responseHandler()));
  }

  /** The client is shared, and not the SDK's to close. */
  @Override
  public void close() {}

  private static void handOver(CallResult result, SdkAsyncHttpResponseHandler handler) {
    if (result instanceof CallResult.Answered answer) {
      SdkHttpResponse.Builder head = SdkHttpResponse.builder().statusCode(answer.status());
      answer.headers().forEach(head::putHeader);
      handler.onHeaders(head.build());
      handler.onStream(AsyncRequestBody.fromString(answer.body(), UTF_8));
    } else if (result instanceof CallResult.Unanswered silence) {
      RuntimeException failure = BusFailures.unanswered(silence);
      handler.onError(failure);
      throw failure;
    }
  }
}
