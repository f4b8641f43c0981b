package dev.dunlin.webhook.delivery;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.platform.trace.TracedOperation;
import dev.dunlin.platform.work.BoundedExecutor;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.Lane;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.platform.work.Workers;
import dev.dunlin.webhook.endpoint.WebhookEndpoint;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends batches to endpoints. A thread is held only to load one and to store what became of it. */
@ApplicationScoped
public class DeliveryWork implements WorkHandler {
  /** Calls that time out together are stored together. */
  private static final Duration LINGER = Duration.ofMillis(250);

  private record Batch(
      Claim claim,
      WebhookEndpoint endpoint,
      DeliveryBatch deliveryBatch,
      DeliveryBatch.@Nullable Pace pace,
      TracedOperation operation) {
    Batch(
        Claim claim,
        WebhookEndpoint endpoint,
        DeliveryBatch deliveryBatch,
        DeliveryBatch.@Nullable Pace pace) {
      this(claim, endpoint, deliveryBatch, pace, TracedOperation.current());
    }
  }

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject DeliveryRecords records;
  @Inject DueWork dueWork;
  @Inject EndpointCallers callers;
  @Inject DeliveryThrottle throttle;
  @Inject Workers workers;

  private final BatchSizes sizes = new BatchSizes();
  private final DeliveryMemory memory = new DeliveryMemory(Runtime.getRuntime().maxMemory() / 32);

  /** Endpoints that hang time out together, and must not take the node from those that work. */
  private final Executor forSilentEndpoints =
      new BoundedExecutor(
          task -> workers.execute(task),
          Math.max(1, Runtime.getRuntime().availableProcessors() / 2));

  @Override
  public WorkKind kind() {
    return DeliveryQueue.DELIVER;
  }

  @Override
  public int allowance(Lane lane) {
    return throttle.allowance(lane.key(), sizes.next(lane.key()));
  }

  /** Events are measured as they are loaded, which spares reading each row twice. */
  @Override
  public String bytesOfSubject() {
    return "0";
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    DeliveryMemory.Room room = memory.roomFor(claim.lane());
    return DONE.thenCompose(start -> loadAndSend(claim, room))
        .whenComplete((done, failure) -> room.giveBack());
  }

  private CompletionStage<Boolean> loadAndSend(Claim claim, DeliveryMemory.Room room) {
    return transactions.call(claim.context(), () -> load(claim, room)).get();
  }

  /** Returns what is to be done after the commit. */
  private Supplier<CompletionStage<Boolean>> load(Claim claim, DeliveryMemory.Room room) {
    WebhookEndpoint endpoint = entities.referred(WebhookEndpoint.class, claim.lane().key());
    if (!endpoint.isEnabled()) {
      records.abandon(claim, endpoint);
      return DeliveryWork::nothing;
    }
    List<DeliveryRecords.Loaded> loaded =
        records.load(claim.subjectIds(), endpoint, Math.max(ByteLimit.BATCH.bytes(), room.bytes()));
    if (loaded.isEmpty()) {
      throw new IllegalStateException("A queued delivery or its event is missing");
    }
    List<ByteLimit.Row> rows = loaded.stream().map(DeliveryRecords.Loaded::size).toList();
    ByteLimit.Row first = rows.get(0);
    if (loaded.get(0).delivery() != null) {
      room.growIfFree(ByteLimit.total(rows));
    }
    List<String> kept = ByteLimit.ids(new ByteLimit(room.bytes()).first(rows));
    dueWork.handBack(claim.without(Set.copyOf(kept)));
    if (first.bytes() > room.bytes()) {
      // It waits under its lease, with nothing loaded and no thread.
      TracedOperation operation = TracedOperation.current();
      return () ->
          room.grownTo(first.bytes())
              .thenComposeAsync(
                  grown -> loadAndSend(claim.only(kept), room), operation.on(workers));
    }
    List<OutgoingDelivery> deliveries =
        loaded.stream().limit(kept.size()).map(one -> requireNonNull(one.delivery())).toList();
    Batch batch = batch(claim, endpoint, deliveries).orElse(null);
    return batch == null ? DeliveryWork::nothing : () -> send(batch);
  }

  private static CompletionStage<Boolean> nothing() {
    return CompletableFuture.completedStage(true);
  }

  private Optional<Batch> batch(
      Claim claim, WebhookEndpoint endpoint, List<OutgoingDelivery> deliveries) {
    EndpointCallers.Caller caller = callers.to(endpoint, deliveries);
    Integer limit = endpoint.rateLimit();
    if (limit == null) {
      return Optional.of(new Batch(claim, endpoint, new DeliveryBatch(deliveries, caller), null));
    }
    DeliveryBatch.Pace pace = throttle.reserve(claim.lane(), limit, deliveries.size());
    dueWork.handBack(
        claim.only(
            deliveries.stream().skip(pace.moments()).map(OutgoingDelivery::deliveryId).toList()));
    return pace.moments() == 0
        ? Optional.empty()
        : Optional.of(
            new Batch(
                claim,
                endpoint,
                new DeliveryBatch(deliveries.subList(0, pace.moments()), caller),
                pace));
  }

  private CompletionStage<Boolean> send(Batch batch) {
    TracedOperation calling =
        TracedOperation.call("endpoint").note("dunlin.endpoint_id", batch.endpoint().id());
    return (batch.pace() == null
            ? batch.deliveryBatch().run()
            : batch.deliveryBatch().runAt(batch.pace()))
        .thenCompose(
            deliveryBatch -> {
              List<DeliveryBatch.Call> calls = deliveryBatch.calls();
              calling
                  .note("dunlin.calls", calls.size())
                  .note("dunlin.answered", answered(calls))
                  .end();
              sizes.after(batch.endpoint().id(), answered(calls));
              return settleAsync(batch, calls, deliveryBatch.unsentIds());
            });
  }

  private CompletionStage<Boolean> settleAsync(
      Batch batch, List<DeliveryBatch.Call> calls, List<String> unsent) {
    return DONE.thenComposeAsync(
        done -> settle(batch, calls, unsent),
        batch.operation().on(answered(calls) == 0 ? forSilentEndpoints : workers));
  }

  private static int answered(List<DeliveryBatch.Call> calls) {
    return (int)
        calls.stream()
            .map(DeliveryBatch.Call::attempt)
            .filter(attempt -> attempt.isDone() && attempt.join().wasAnswered())
            .count();
  }

  /** Stores the calls that have ended, and the others when they do. */
  private CompletionStage<Boolean> settle(
      Batch batch, List<DeliveryBatch.Call> calls, List<String> unsent) {
    List<DeliveryBatch.Call> ended = new ArrayList<>();
    List<DeliveryBatch.Call> slow = new ArrayList<>();
    calls.forEach(call -> (call.attempt().isDone() ? ended : slow).add(call));
    if (!ended.isEmpty() || !unsent.isEmpty()) {
      transactions.run(
          batch.claim().context(),
          () -> {
            records.store(batch.claim(), batch.endpoint(), ended);
            dueWork.handBack(batch.claim().only(unsent));
          });
    }
    if (slow.isEmpty()) {
      return CompletableFuture.completedStage(true);
    }
    CompletableFuture<?>[] attempts =
        slow.stream().map(DeliveryBatch.Call::attempt).toArray(CompletableFuture<?>[]::new);
    return CompletableFuture.anyOf(attempts)
        .thenCompose(
            first ->
                CompletableFuture.allOf(attempts)
                    .thenApply(all -> true)
                    .completeOnTimeout(false, LINGER.toMillis(), TimeUnit.MILLISECONDS))
        .thenCompose(gathered -> settleAsync(batch, slow, List.of()));
  }
}
