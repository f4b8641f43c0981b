package dev.dunlin.webhook.destination.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.Publisher;
import dev.dunlin.webhook.format.StoredEvent;
import dev.dunlin.webhook.retry.Attempt.FailureCause;
import dev.dunlin.webhook.retry.DestinationFailure;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class PublisherCacheTest {
  private static final Duration LONG = Duration.ofHours(1);
  private static final DestinationMessage MESSAGE =
      new DestinationMessage(
          new StoredEvent(
              "evt_1", "order.placed", "acct_1", false, Instant.EPOCH, null, "{}", null, null),
          "order-1",
          Map.of(),
          "{}");

  private final List<String> history = new CopyOnWriteArrayList<>();
  private CompletableFuture<String> answer = CompletableFuture.completedFuture("receipt");

  @Test
  void aClientIsReusedAndTheLeastRecentlyUsedMakesRoom() {
    PublisherCache<String> clients = clients(2, LONG);
    List.of("a", "b", "a", "c", "a").forEach(key -> clients.send(key, MESSAGE, LONG).join());

    assertThat(history).containsExactly("open a", "open b", "close b", "open c");
    clients.closeAll();
    assertThat(history).hasSize(6).contains("close a", "close c");
  }

  @Test
  void aRetiredClientFinishesItsOpenCallsFirst() {
    PublisherCache<String> clients = clients(2, LONG);
    answer = new CompletableFuture<>();
    CompletableFuture<CallResult> open = clients.send("a", MESSAGE, LONG);
    clients.retire("a"::equals);
    assertThat(history).containsExactly("open a");

    answer.complete("receipt");
    assertThat(open.join()).isEqualTo(new CallResult.Accepted("receipt"));
    assertThat(history).containsExactly("open a", "close a");
  }

  @Test
  void aClientOutlivesARefusedEventButNotASilence() {
    PublisherCache<String> clients = clients(2, LONG);
    answer =
        CompletableFuture.failedFuture(new DestinationFailure(FailureCause.TOO_LARGE, "Large"));
    clients.send("a", MESSAGE, LONG).join();
    assertThat(history).containsExactly("open a");

    answer = new CompletableFuture<>();
    CallResult.Unanswered late =
        (CallResult.Unanswered) clients.send("a", MESSAGE, Duration.ofMillis(50)).join();
    assertThat(((DestinationFailure) late.cause()).reason()).isEqualTo(FailureCause.TIMEOUT);
    assertThat(history).containsExactly("open a", "close a");
  }

  @Test
  void aBusyClientKeepsItsPlaceAndAnotherWaitsForIt() {
    PublisherCache<String> clients = clients(1, LONG);
    answer = new CompletableFuture<>();
    clients.send("a", MESSAGE, LONG);
    CallResult.Unanswered late =
        (CallResult.Unanswered) clients.send("b", MESSAGE, Duration.ofMillis(200)).join();
    assertThat(((DestinationFailure) late.cause()).reason()).isEqualTo(FailureCause.THROTTLED);

    CompletableFuture<CallResult> waiting = clients.send("b", MESSAGE, LONG);
    answer.complete("receipt");
    assertThat(waiting.join()).isEqualTo(new CallResult.Accepted("receipt"));
    assertThat(history).containsExactly("open a", "close a", "open b");
  }

  @Test
  void anIdleClientIsClosed() {
    clients(2, Duration.ofSeconds(1)).send("a", MESSAGE, LONG).join();

    await().untilAsserted(() -> assertThat(history).containsExactly("open a", "close a"));
  }

  private PublisherCache<String> clients(int limit, Duration idle) {
    return new PublisherCache<>(
        limit,
        idle,
        key -> new AsyncPublisher(Runnable::run, inOrder -> publisher(key), Publisher::prepare));
  }

  private Publisher publisher(String key) {
    history.add("open " + key);
    return new Publisher() {
      @Override
      public boolean isPrepared() {
        return true;
      }

      @Override
      public void prepare() {}

      @Override
      public CompletableFuture<String> publish(DestinationMessage message) {
        return answer;
      }

      @Override
      public void close() {
        history.add("close " + key);
      }
    };
  }
}
