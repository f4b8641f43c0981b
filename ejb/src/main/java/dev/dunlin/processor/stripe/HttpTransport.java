package dev.dunlin.processor.stripe;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** What carries a request. In a server it is {@link GuardedHttpClient#call}. */
@FunctionalInterface
interface HttpTransport {
  CompletableFuture<CallResult> call(
      String method,
      URI url,
      Map<String, String> headers,
      byte[] body,
      Duration deadline,
      int keptBytes);
}
