package dev.dunlin.bench.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Sink;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hc.client5.http.async.methods.SimpleHttpResponse;
import org.apache.hc.client5.http.async.methods.SimpleRequestBuilder;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.impl.nio.PoolingAsyncClientConnectionManagerBuilder;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.http.ContentType;

/** The HTTP client that Dunlin uses, with no database, queue or signature. */
final class BareClient implements AutoCloseable {
  /** As many as a node opens to one endpoint. */
  private static final int CONNECTIONS = 32;

  private final CloseableHttpAsyncClient client =
      HttpAsyncClients.custom()
          .setConnectionManager(
              PoolingAsyncClientConnectionManagerBuilder.create()
                  .setMaxConnPerRoute(CONNECTIONS)
                  .setMaxConnTotal(CONNECTIONS)
                  .build())
          .disableRedirectHandling()
          .disableAutomaticRetries()
          .disableCookieManagement()
          .disableContentCompression()
          .build();

  BareClient() {
    client.start();
  }

  /** Returns once every call has ended. */
  void post(String url, int count) throws InterruptedException {
    byte[] body = "x".repeat(Sink.EVENT_BYTES).getBytes(UTF_8);
    AtomicInteger started = new AtomicInteger();
    CountDownLatch ended = new CountDownLatch(count);
    var chain =
        new FutureCallback<SimpleHttpResponse>() {
          @SuppressWarnings("FutureReturnValueIgnored") // The receiver's count tells of a failure.
          void next() {
            int number = started.incrementAndGet();
            if (number <= count) {
              client.execute(
                  SimpleRequestBuilder.post(url)
                      .setHeader("webhook-id", "bare_" + number)
                      .setBody(body, ContentType.APPLICATION_JSON)
                      .build(),
                  this);
            }
          }

          @Override
          public void completed(SimpleHttpResponse answer) {
            ended.countDown();
            next();
          }

          @Override
          public void failed(Exception failure) {
            cancelled();
          }

          @Override
          public void cancelled() {
            ended.countDown();
            next();
          }
        };
    for (int i = 0; i < CONNECTIONS; i++) {
      chain.next();
    }
    Check.equal("the bare client finished", true, ended.await(3, TimeUnit.MINUTES));
  }

  @Override
  public void close() throws IOException {
    client.close();
  }
}
