package dev.dunlin.webhook;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.platform.work.Workers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Sends a batch to one endpoint. It holds a thread for a second at most: what has not started by
 * then is handed back, and what has not answered is recorded whenever it does.
 */
@ApplicationScoped
public class SendDeliveries implements WorkHandler {
  private static final int CALLS_AT_ONCE = 8;
  private static final Duration TURN = Duration.ofSeconds(1);

  private record Batch(WebhookEndpoint endpoint, List<Outgoing> deliveries) {}

  private record Call(String deliveryId, CompletableFuture<DeliveryRecords.Finished> finished) {}

  @Inject Transactions transactions;
  @Inject Rows rows;
  @Inject DeliveryRecords records;
  @Inject DueWork dueWork;
  @Inject SecretBox secrets;
  @Inject GuardedHttpClient http;
  @Inject Workers workers;

  @Override
  public WorkKind kind() {
    return DeliveryQueue.DELIVER;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    Batch batch = transactions.call(claim.scope(), () -> load(claim));
    if (batch.deliveries().isEmpty()) {
      return DONE;
    }
    List<Call> calls = sendForOneTurn(batch);
    List<DeliveryRecords.Finished> finished = new ArrayList<>();
    List<Call> slow = new ArrayList<>();
    for (Call call : calls) {
      if (call.finished().isDone()) {
        finished.add(call.finished().join());
      } else {
        slow.add(call);
      }
    }
    List<String> unsent =
        batch.deliveries().stream().skip(calls.size()).map(Outgoing::deliveryId).toList();
    transactions.run(
        claim.scope(),
        () -> {
          records.store(claim, finished);
          dueWork.handBack(claim.only(unsent));
        });
    return CompletableFuture.allOf(
        slow.stream()
            .map(
                call ->
                    call.finished()
                        .thenAcceptAsync(
                            done ->
                                transactions.run(
                                    claim.scope(), () -> records.store(claim, List.of(done))),
                            workers))
            .toArray(CompletableFuture<?>[]::new));
  }

  private Batch load(Claim claim) {
    WebhookEndpoint endpoint = rows.referred(WebhookEndpoint.class, claim.lane().key());
    if (!endpoint.isEnabled()) {
      records.abandon(claim, endpoint);
      return new Batch(endpoint, List.of());
    }
    return new Batch(endpoint, records.load(claim, endpoint));
  }

  private List<Call> sendForOneTurn(Batch batch) {
    WebhookEndpoint endpoint = batch.endpoint();
    String secret = endpoint.secret(secrets);
    RetryPolicy retries = endpoint.retryPolicy();
    URI url = URI.create(endpoint.url());
    Semaphore free = new Semaphore(CALLS_AT_ONCE);
    long deadline = System.nanoTime() + TURN.toNanos();
    List<Call> calls = new ArrayList<>();
    for (Outgoing delivery : batch.deliveries()) {
      if (!acquire(free, 1, deadline)) {
        return calls;
      }
      Instant startedAt = WallClock.now();
      byte[] body = delivery.envelope().bytes();
      Map<String, String> headers =
          endpoint
              .format()
              .sign(secret, delivery.envelope().id(), startedAt.getEpochSecond(), body);
      CompletableFuture<DeliveryRecords.Finished> finished =
          http.post(url, headers, body, endpoint.timeout())
              .thenApply(result -> finish(delivery, startedAt, result, retries));
      finished.minimalCompletionStage().whenComplete((done, failure) -> free.release());
      calls.add(new Call(delivery.deliveryId(), finished));
    }
    acquire(free, CALLS_AT_ONCE, deadline);
    return calls;
  }

  private static DeliveryRecords.Finished finish(
      Outgoing delivery, Instant startedAt, CallResult result, RetryPolicy retries) {
    Instant now = WallClock.now();
    Attempt attempt = new Attempt(startedAt, Duration.between(startedAt, now), result);
    Instant next =
        attempt.succeeded()
            ? null
            : retries.next(delivery.failedAttempts() + 1, result, now).orElse(null);
    return new DeliveryRecords.Finished(delivery.deliveryId(), attempt, next);
  }

  private static boolean acquire(Semaphore free, int permits, long deadlineNanos) {
    long left = deadlineNanos - System.nanoTime();
    try {
      return left > 0 && free.tryAcquire(permits, left, TimeUnit.NANOSECONDS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
