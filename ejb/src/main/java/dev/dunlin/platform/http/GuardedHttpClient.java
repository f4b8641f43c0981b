package dev.dunlin.platform.http;

import dev.dunlin.platform.Settings;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.TlsConfig;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.impl.nio.PoolingAsyncClientConnectionManagerBuilder;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.nio.support.AsyncRequestBuilder;
import org.apache.hc.core5.http2.HttpVersionPolicy;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;

/**
 * Makes calls without holding a thread. The address check is the connection's own resolver, so a
 * name cannot pass the check and then resolve elsewhere. Redirects are never followed.
 */
@ApplicationScoped
public class GuardedHttpClient {
  /** Callers limit their own calls; the pool must not make one endpoint wait for another. */
  private static final int MAX_CONNECTIONS = 10_000;

  private static final int LONGEST_CALL_SECONDS = 60;

  private static final int KEPT_OF_A_RECEIPT = 2048;

  private AddressPolicy policy;
  private CloseableHttpAsyncClient client;

  @PostConstruct
  void open() {
    policy =
        Settings.parse("egress.allow", "", "CIDR ranges separated by commas", AddressPolicy::new);
    client =
        HttpAsyncClients.custom()
            .setConnectionManager(
                PoolingAsyncClientConnectionManagerBuilder.create()
                    .setDnsResolver(new GuardedResolver(policy))
                    .setDefaultConnectionConfig(
                        ConnectionConfig.custom()
                            .setConnectTimeout(LONGEST_CALL_SECONDS, TimeUnit.SECONDS)
                            .setSocketTimeout(LONGEST_CALL_SECONDS, TimeUnit.SECONDS)
                            .build())
                    .setDefaultTlsConfig(
                        TlsConfig.custom().setVersionPolicy(HttpVersionPolicy.FORCE_HTTP_1).build())
                    .setMaxConnTotal(MAX_CONNECTIONS)
                    .setMaxConnPerRoute(MAX_CONNECTIONS)
                    .build())
            .setUserAgent("Dunlin")
            .evictIdleConnections(TimeValue.ofSeconds(4))
            .disableRedirectHandling()
            .disableAutomaticRetries()
            .disableCookieManagement()
            .disableAuthCaching()
            .disableConnectionState()
            .disableContentCompression()
            .build();
    client.start();
  }

  @PreDestroy
  void close() {
    client.close(CloseMode.GRACEFUL);
  }

  public AddressPolicy policy() {
    return policy;
  }

  /** Posts JSON where only the start of the answer matters. */
  public CompletableFuture<CallResult> post(
      URI url, Map<String, String> headers, byte[] json, Duration deadline) {
    return call("POST", url, headers, json, deadline, KEPT_OF_A_RECEIPT);
  }

  /**
   * Completes within the deadline, and never exceptionally. An empty body is none, and any other is
   * JSON unless the headers give a type.
   */
  public CompletableFuture<CallResult> call(
      String method,
      URI url,
      Map<String, String> headers,
      byte[] body,
      Duration deadline,
      int keptBytes) {
    AsyncRequestBuilder request = AsyncRequestBuilder.create(method).setUri(url);
    if (body.length > 0) {
      request.setEntity(body, ContentType.APPLICATION_JSON);
    }
    headers.forEach(request::setHeader);
    CappedAnswer answer = new CappedAnswer(keptBytes);
    CompletableFuture<CallResult> result =
        new CompletableFuture<CallResult>().orTimeout(deadline.toMillis(), TimeUnit.MILLISECONDS);
    Future<CallResult> call = client.execute(request.build(), answer, new Completion(result));
    return result.exceptionally(
        failure -> {
          call.cancel(true);
          return answer.abandon(failure);
        });
  }

  private static final class GuardedResolver extends SystemDefaultDnsResolver {
    private final AddressPolicy policy;

    GuardedResolver(AddressPolicy policy) {
      this.policy = policy;
    }

    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
      return policy.resolve(host);
    }
  }

  private record Completion(CompletableFuture<CallResult> result)
      implements FutureCallback<CallResult> {
    @Override
    public void completed(CallResult answer) {
      result.complete(answer);
    }

    @Override
    public void failed(Exception failure) {
      result.completeExceptionally(failure);
    }

    @Override
    public void cancelled() {
      result.completeExceptionally(new IOException("The call was cancelled"));
    }
  }
}
