package dev.dunlin.webhook.destination.client;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.Settings;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.outside.CallGuard;
import dev.dunlin.platform.outside.OutsideCall;
import dev.dunlin.webhook.destination.Destination;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.KafkaSettings;
import dev.dunlin.webhook.destination.Publisher;
import dev.dunlin.webhook.destination.eventbridge.BusPublisher;
import dev.dunlin.webhook.destination.kafka.TopicPublisher;
import dev.dunlin.webhook.retry.Attempt;
import dev.dunlin.webhook.retry.DestinationFailure;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.Security;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.microprofile.faulttolerance.exceptions.BulkheadException;
import org.eclipse.microprofile.faulttolerance.exceptions.TimeoutException;

/**
 * Checks destinations and sends to them. A library is loaded when its first destination is used.
 */
@ApplicationScoped
public class Destinations {
  /** With all that a client is made from, so that a change on any node gets a new one. */
  private record Key(String endpointId, Destination destination, Duration timeout) {}

  private static final Duration IDLE = Duration.ofMinutes(5);
  private static final Duration LONGEST_CHECK =
      Duration.ofSeconds(DestinationCalls.LONGEST_CHECK_SECONDS);
  private static final int LONGEST_ERROR = 1000;

  @Inject GuardedHttpClient http;
  @Inject DestinationCalls calls;

  private final ExecutorService threads = Executors.newCachedThreadPool(Destinations::daemon);
  private final PublisherCache<Key> clients =
      new PublisherCache<>(
          maxClients(),
          IDLE,
          key ->
              new AsyncPublisher(
                  threads, inOrder -> publisher(key, inOrder), client -> prepare(key, client)));

  private static int maxClients() {
    return Settings.positive("destinations.clients", 64);
  }

  /**
   * Refuses settings that cannot work. A bus is asked for, since a missing one drops events
   * silently.
   */
  public void check(Destination destination, boolean livemode) {
    OutsideCall.read(
        destination,
        () -> {
          checkOrRefuse(destination, livemode);
          return true;
        });
  }

  private void checkOrRefuse(Destination destination, boolean livemode) {
    CallGuard.requireNothingHeld("a destination");
    try {
      calls.check(() -> checkNow(destination, livemode), threads);
    } catch (BulkheadException full) {
      throw new Refusal(
          Refusal.Kind.RATE_LIMIT,
          "rate_limit",
          "Too many destinations are being checked. Try again in a few seconds.",
          null);
    } catch (TimeoutException silent) {
      throw unusable(
          new DestinationFailure(
              Attempt.FailureCause.TIMEOUT,
              "The destination or its DNS gave no answer in "
                  + LONGEST_CHECK.toSeconds()
                  + " seconds"),
          destination);
    } catch (DestinationCalls.Transient twice) {
      throw unusable(twice.failure, destination);
    } catch (DestinationFailure failure) {
      throw unusable(failure, destination);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(stopping);
    }
  }

  private static Refusal unusable(DestinationFailure failure, Destination destination) {
    return new Refusal(
            Refusal.Kind.VALIDATION_ERROR,
            "destination_unusable",
            forTheAccount(failure, destination).getMessage() + ".",
            Json.name(destination.shown().type()))
        .with("cause", Json.name(failure.reason()));
  }

  private void checkNow(Destination destination, boolean livemode) {
    if (destination.kafka() != null) {
      destination.kafka().check(livemode, http.direct());
      return;
    }
    requireNonNull(destination.eventbridge()).check(livemode, http.policy());
    Publisher bus = publisher(new Key("", destination, LONGEST_CHECK), Runnable::run);
    try {
      bus.prepare();
    } finally {
      bus.close();
    }
  }

  /** Never blocks. Completes within the timeout, and never exceptionally. */
  public CompletableFuture<CallResult> send(
      String endpointId, Destination destination, DestinationMessage message, Duration timeout) {
    CallGuard.requireNothingHeld("a destination");
    return clients
        .send(new Key(endpointId, destination, timeout), message, timeout)
        .thenApply(
            result ->
                result instanceof CallResult.Unanswered failed
                        && failed.cause() instanceof DestinationFailure failure
                    ? new CallResult.Unanswered(forTheAccount(failure, destination))
                    : result);
  }

  /** Closes this node's client for the endpoint. Its next event gets a new one. */
  public void disconnect(String endpointId) {
    clients.retire(key -> key.endpointId().equals(endpointId));
  }

  @PreDestroy
  void close() {
    threads.shutdownNow();
    clients.closeAll();
    // Kafka's SASL mechanisms are registered with the JVM, where they would outlive this
    // deployment.
    Arrays.stream(Security.getProviders())
        .filter(
            provider ->
                provider.getClass().getName().contains(".kafka.")
                    && sharesOurLibraries(provider.getClass()))
        .forEach(provider -> Security.removeProvider(provider.getName()));
  }

  private void prepare(Key key, Publisher client) {
    try {
      if (key.destination().kafka() != null) {
        calls.findTopic(client);
      } else {
        calls.findBus(client);
      }
    } catch (BulkheadException full) {
      throw new DestinationFailure(
          Attempt.FailureCause.THROTTLED, "This node was connecting to too many destinations");
    } catch (TimeoutException silent) {
      throw new DestinationFailure(Attempt.FailureCause.TIMEOUT, "The destination gave no answer");
    }
  }

  private Publisher publisher(Key key, Executor inOrder) {
    KafkaSettings kafka = key.destination().kafka();
    return kafka != null
        ? TopicPublisher.open(key.endpointId(), kafka, key.timeout(), http.direct())
        : BusPublisher.open(
            requireNonNull(key.destination().eventbridge()), key.timeout(), http, inOrder);
  }

  private static DestinationFailure forTheAccount(
      DestinationFailure failure, Destination destination) {
    // PostgreSQL cannot store NUL.
    String text =
        destination
            .withoutCredentials(String.valueOf(failure.getMessage()))
            .replace('\0', ' ')
            .replaceFirst("\\.$", "");
    return new DestinationFailure(
        failure.reason(), text.substring(0, Math.min(text.length(), LONGEST_ERROR)));
  }

  private static boolean sharesOurLibraries(Class<?> type) {
    try {
      return Class.forName(type.getName(), false, Destinations.class.getClassLoader()).equals(type);
    } catch (ClassNotFoundException anotherApplications) {
      return false;
    }
  }

  /** Both libraries find classes by the thread's class loader. */
  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "dunlin-destination");
    thread.setDaemon(true);
    thread.setContextClassLoader(Destinations.class.getClassLoader());
    return thread;
  }
}
