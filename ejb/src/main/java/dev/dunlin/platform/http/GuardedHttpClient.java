package dev.dunlin.platform.http;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.outside.CallGuard;
import dev.dunlin.platform.trace.TracedOperation;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.config.TlsConfig;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClientBuilder;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.impl.auth.CredentialsProviderBuilder;
import org.apache.hc.client5.http.impl.nio.PoolingAsyncClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.ClientTlsStrategyBuilder;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.nio.support.AsyncRequestBuilder;
import org.apache.hc.core5.http.ssl.TLS;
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
  private DirectEgress direct;
  private HostNames names;
  private GuardedResolver resolver;
  private CloseableHttpAsyncClient client;

  @PostConstruct
  void open() {
    start(Egress.fromSettings(), InetAddress::getAllByName);
  }

  static GuardedHttpClient withoutContainer(Egress egress, HostNames.Lookup lookup) {
    GuardedHttpClient http = new GuardedHttpClient();
    http.start(egress, lookup);
    return http;
  }

  private void start(Egress egress, HostNames.Lookup lookup) {
    policy = egress.policy();
    direct = new DirectEgress(egress, lookup);
    names = new HostNames(lookup);
    resolver = new GuardedResolver(egress, names);
    HttpAsyncClientBuilder builder = HttpAsyncClients.custom();
    egress.proxy().ifPresent(proxy -> useProxy(builder, proxy));
    client =
        builder
            .setConnectionManager(
                PoolingAsyncClientConnectionManagerBuilder.create()
                    .setDnsResolver(resolver)
                    .setTlsStrategy(
                        ClientTlsStrategyBuilder.create()
                            .setSslContext(egress.tls())
                            .setTlsVersions(TLS.V_1_3, TLS.V_1_2)
                            .buildAsync())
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
            .setRetryStrategy(new RetryUnsent())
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
    names.close();
  }

  public AddressPolicy policy() {
    return policy;
  }

  public DirectEgress direct() {
    return direct;
  }

  /** Posts JSON where only the start of the answer matters. Callers trace these by the batch. */
  public CompletableFuture<CallResult> post(
      URI url, Map<String, String> headers, byte[] json, Duration deadline) {
    return exchange("POST", url, headers, json, deadline, KEPT_OF_A_RECEIPT);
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
    TracedOperation call =
        TracedOperation.call(method)
            .note("http.request.method", method)
            .note("server.address", String.valueOf(url.getHost()));
    return exchange(method, url, headers, body, deadline, keptBytes)
        .thenApply(result -> ended(call, result));
  }

  private static CallResult ended(TracedOperation call, CallResult result) {
    if (result instanceof CallResult.Answered answer) {
      call.note("http.response.status_code", answer.status());
      if (answer.status() >= 500) {
        call.failed(Integer.toString(answer.status()));
      }
    } else if (result instanceof CallResult.Unanswered silence) {
      call.failed(silence.cause());
    }
    call.end();
    return result;
  }

  private CompletableFuture<CallResult> exchange(
      String method,
      URI url,
      Map<String, String> headers,
      byte[] body,
      Duration deadline,
      int keptBytes) {
    CallGuard.requireNothingHeld(url.getHost());
    AsyncRequestBuilder request = AsyncRequestBuilder.create(method).setUri(url);
    if (body.length > 0) {
      request.setEntity(body, ContentType.APPLICATION_JSON);
    }
    headers.forEach(request::setHeader);
    CappedAnswer answer = new CappedAnswer(keptBytes);
    CompletableFuture<CallResult> result =
        new CompletableFuture<CallResult>().orTimeout(deadline.toMillis(), TimeUnit.MILLISECONDS);
    Completion completion = new Completion(result);
    CompletionStage<?> prepared = resolver.prepare(url.getHost());
    prepared
        .thenRun(
            () -> {
              if (!result.isDone()) {
                completion.cancelOnFailure(
                    client.execute(request.build(), answer, within(deadline), completion));
              }
            })
        .exceptionally(
            failure -> {
              result.completeExceptionally(requireNonNullElse(failure.getCause(), failure));
              return null;
            });
    return result.exceptionally(answer::abandon);
  }

  /** Has a silent connection closed soon after its call has been given up. */
  private static HttpClientContext within(Duration deadline) {
    HttpClientContext context = HttpClientContext.create();
    context.setRequestConfig(
        RequestConfig.custom()
            .setResponseTimeout(deadline.toSeconds() + 1, TimeUnit.SECONDS)
            .build());
    return context;
  }

  private static void useProxy(HttpAsyncClientBuilder builder, URI url) {
    HttpHost proxy = HttpHost.create(url);
    builder.setProxy(proxy);
    if (url.getUserInfo() != null) {
      String[] login = url.getUserInfo().split(":", 2);
      builder.setDefaultCredentialsProvider(
          CredentialsProviderBuilder.create()
              .add(proxy, login[0], (login.length == 2 ? login[1] : "").toCharArray())
              .build());
    }
  }

  private record Completion(CompletableFuture<CallResult> result)
      implements FutureCallback<CallResult> {
    void cancelOnFailure(Future<CallResult> call) {
      result
          .minimalCompletionStage()
          .whenComplete(
              (answer, failure) -> {
                if (failure != null) {
                  call.cancel(true);
                }
              });
    }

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
