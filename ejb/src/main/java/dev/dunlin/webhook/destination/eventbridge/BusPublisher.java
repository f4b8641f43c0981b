package dev.dunlin.webhook.destination.eventbridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.outside.CallGuard;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.EventBridgeSettings;
import dev.dunlin.webhook.destination.Publisher;
import dev.dunlin.webhook.retry.Attempt.FailureCause;
import dev.dunlin.webhook.retry.DestinationFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.client.config.SdkAdvancedAsyncClientOption;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.eventbridge.EventBridgeAsyncClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequestEntry;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResponse;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResultEntry;

/** Puts events on a bus, up to ten in a call. */
public final class BusPublisher implements Publisher {
  private record Waiting(PutEventsRequestEntry entry, CompletableFuture<String> receipt) {}

  private static final int ENTRIES_IN_A_CALL = 10;
  private static final int LARGEST_ENTRY_BYTES = 1_000_000;

  /**
   * The limit that AWS used to have. A larger event goes alone, so that its refusal fails no other.
   */
  private static final int LARGEST_BATCH_BYTES = 256_000;

  private static final int BYTES_OF_A_TIME = 14;
  private static final int LONGEST_DETAIL_TYPE = 128;
  private static final Duration LINGER = Duration.ofMillis(5);

  /** A bus that has been deleted still answers success, so it is asked for again this often. */
  private static final Duration BUS_TRUSTED = Duration.ofMinutes(1);

  private final EventBridgeSettings settings;
  private final EventBridgeAsyncClient client;
  private final Executor afterGathering;
  private List<Waiting> batch = new ArrayList<>();
  private int batchBytes;
  private long trustedUntilNanos = System.nanoTime();

  private BusPublisher(
      EventBridgeSettings settings, EventBridgeAsyncClient client, Executor inOrder) {
    this.settings = settings;
    this.client = client;
    afterGathering =
        CompletableFuture.delayedExecutor(LINGER.toMillis(), TimeUnit.MILLISECONDS, inOrder);
  }

  /** All that the SDK would look for on the host, or at its metadata address, is given here. */
  public static Publisher open(
      EventBridgeSettings settings, Duration timeout, GuardedHttpClient http, Executor inOrder) {
    Executor sameThread = Runnable::run;
    EventBridgeAsyncClient client =
        EventBridgeAsyncClient.builder()
            .credentialsProvider(
                StaticCredentialsProvider.create(
                    settings.sessionToken() == null
                        ? AwsBasicCredentials.create(
                            settings.accessKeyId(), settings.secretAccessKey())
                        : AwsSessionCredentials.create(
                            settings.accessKeyId(),
                            settings.secretAccessKey(),
                            settings.sessionToken())))
            .region(Region.of(settings.region()))
            .endpointOverride(settings.endpoint())
            .defaultsMode(DefaultsMode.STANDARD)
            .dualstackEnabled(false)
            .fipsEnabled(false)
            .httpClient(new GuardedSdkHttp(http, timeout))
            .asyncConfiguration(
                async ->
                    async.advancedOption(
                        SdkAdvancedAsyncClientOption.FUTURE_COMPLETION_EXECUTOR, sameThread))
            .overrideConfiguration(
                overrides ->
                    overrides
                        .defaultProfileFile(ProfileFile.aggregator().build())
                        .defaultProfileName("default")
                        .retryStrategy(AwsRetryStrategy.doNotRetry()))
            .build();
    return new BusPublisher(settings, client, inOrder);
  }

  @Override
  public boolean isPrepared() {
    return System.nanoTime() - trustedUntilNanos < 0;
  }

  @Override
  public void prepare() {
    CallGuard.requireNothingHeld("EventBridge");
    String arn;
    try {
      arn = client.describeEventBus(request -> request.name(settings.eventBus())).get().arn();
    } catch (InterruptedException givenUp) {
      Thread.currentThread().interrupt();
      throw new DestinationFailure(FailureCause.TIMEOUT, "EventBridge gave no answer");
    } catch (ExecutionException | RuntimeException failure) {
      throw BusFailures.ofCall(failure, "events:DescribeEventBus");
    }
    if (arn == null) {
      throw BusFailures.unreadable("it describes no bus");
    }
    trustedUntilNanos = System.nanoTime() + BUS_TRUSTED.toNanos();
  }

  @Override
  public CompletableFuture<String> publish(DestinationMessage message) {
    String type = message.event().type();
    PutEventsRequestEntry entry =
        PutEventsRequestEntry.builder()
            .eventBusName(settings.eventBus())
            .source(settings.sourceOrDefault())
            .detailType(type.substring(0, Math.min(type.length(), LONGEST_DETAIL_TYPE)))
            .time(message.event().createdAt())
            .detail(message.body())
            .build();
    int bytes =
        BYTES_OF_A_TIME
            + (entry.source() + entry.detailType() + entry.detail()).getBytes(UTF_8).length;
    if (bytes > LARGEST_ENTRY_BYTES) {
      return CompletableFuture.failedFuture(
          new DestinationFailure(
              FailureCause.TOO_LARGE,
              "The event has " + bytes + " bytes, and EventBridge takes " + LARGEST_ENTRY_BYTES));
    }
    if (batchBytes + bytes > LARGEST_BATCH_BYTES) {
      put(batch);
    }
    Waiting waiting = new Waiting(entry, new CompletableFuture<>());
    List<Waiting> joined = batch;
    joined.add(waiting);
    batchBytes += bytes;
    if (joined.size() == ENTRIES_IN_A_CALL) {
      put(joined);
    } else if (joined.size() == 1) {
      afterGathering.execute(() -> put(joined));
    }
    return waiting.receipt();
  }

  @Override
  public void close() {
    client.close();
  }

  /** Sends a batch, unless it has gone already. */
  private void put(List<Waiting> gathered) {
    if (gathered.isEmpty()) {
      return;
    }
    List<Waiting> sent = List.copyOf(gathered);
    gathered.clear();
    batch = new ArrayList<>();
    batchBytes = 0;
    CompletionStage<PutEventsResponse> call =
        client.putEvents(request -> request.entries(sent.stream().map(Waiting::entry).toList()));
    call.thenAccept(answer -> settle(sent, answer.entries()))
        .exceptionally(
            failure -> {
              sent.forEach(
                  one ->
                      one.receipt()
                          .completeExceptionally(BusFailures.ofCall(failure, "events:PutEvents")));
              return null;
            });
  }

  private static void settle(List<Waiting> sent, List<PutEventsResultEntry> results) {
    if (results.size() != sent.size()) {
      throw BusFailures.unreadable(results.size() + " results for " + sent.size() + " entries");
    }
    for (int i = 0; i < sent.size(); i++) {
      PutEventsResultEntry result = results.get(i);
      if (result.errorCode() == null && result.eventId() != null) {
        // PostgreSQL cannot store NUL.
        sent.get(i).receipt().complete("event " + result.eventId().replace('\0', ' '));
      } else {
        sent.get(i).receipt().completeExceptionally(BusFailures.ofEntry(result));
      }
    }
  }
}
